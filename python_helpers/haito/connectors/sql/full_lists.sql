-- The days on which the list of issues is the whole market's, so that an issue missing from it has gone.
-- J-Quants also answers for single codes: a day with one issue, or with under half of the most yet seen, is not whole.
select
    list_date,
    bool_or(size_class is not null) as has_size_classes,
    bool_and(source = 'jquants') as is_from_jquants,
from listings
group by list_date
qualify not is_from_jquants or (count(*) > 1 and count(*) * 2 >= max(count(*)) over (order by list_date))
