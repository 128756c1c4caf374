-- For each index, the basket last imported as its opening.
with chosen as (
    select distinct
        candidates.index_id,
        candidates.as_of_date
    from store.opening_baskets as candidates
    inner join store.files as files using (file_id)
    qualify rank() over (
        partition by candidates.index_id
        order by files.import_number desc, candidates.as_of_date desc
    ) = 1
)

select valued_baskets.*
from valued_baskets
inner join chosen using (index_id, as_of_date)
where valued_baskets.is_opening
