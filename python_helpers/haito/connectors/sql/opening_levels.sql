-- An index that starts from an imported basket starts at its official levels of that day, where those are known.
with openings as (
    select distinct
        index_id,
        as_of_date
    from opening_constituents
    where index_id not in (select theirs.index_id from own.opening_constituents as theirs)
)

select
    levels.index_id,
    levels.return_type,
    levels.level
from levels
inner join openings on levels.index_id = openings.index_id and levels.trade_date = openings.as_of_date
