-- How many shares on one day a share of another day is, in either direction.
create macro split_factor(of_security, from_day, to_day) as (
    select coalesce(product(if(split_date > from_day, split_ratio, 1 / split_ratio)), 1)
    from splits
    where split_security_id = of_security and (split_date > from_day) <> (split_date > to_day)
);

-- What Yahoo divided a day's figures by. A file that lists splits was adjusted for those; one that does not, for all.
create macro yahoo_factor(of_security, from_day, last_day_in_file, file_lists_splits) as (
    select coalesce(product(split_ratio), 1)
    from splits
    where
        split_security_id = of_security
        and split_date > from_day
        and split_date <= last_day_in_file
        and (is_known_to_yahoo or not file_lists_splits)
);

-- Whether the first of two positive figures is the nearer to a third, as a multiple.
create macro is_nearer(first_figure, second_figure, target) as
abs(ln(nullif(first_figure, 0) / nullif(target, 0))) < abs(ln(nullif(second_figure, 0) / nullif(target, 0)));

create macro months_spanned(first_day, last_day) as cast(round((last_day - first_day + 1) / 30.4375) as integer);

create macro are_whole(figures, multiplier) as
list_max(list_transform(figures, lambda figure: abs(figure * multiplier - round(figure * multiplier)))) < 0.001;
