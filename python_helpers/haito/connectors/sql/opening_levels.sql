-- An index that starts from an imported basket starts at its official levels of that day, where those are known.
select
    levels.index_id,
    levels.return_type,
    levels.level
from levels
inner join first_baskets on levels.index_id = first_baskets.index_id and levels.trade_date = first_baskets.close_date
where levels.index_id not in (select theirs.index_id from own.opening_constituents as theirs)
