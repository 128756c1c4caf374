-- The files whose rows count. A J-Quants bulk file gives way to a later one of its name, and a day's file to a later
-- one for its month that reaches that day. Older stores have only the file's name to go by.
with named as (
    select
        * exclude (bulk_name),
        coalesce(
            bulk_name,
            nullif(regexp_extract(name, '^((equities_(master|bars_daily)|fins_(summary|dividend))_\d+)\.', 1), '')
        ) as bulk_name
    from store.files
),

replaced as (
    select earlier.file_id
    from named as earlier
    inner join named as later on earlier.bulk_name = later.bulk_name
    where (earlier.modified, earlier.file_id) < (later.modified, later.file_id)
    union all
    select days.file_id
    from named as days
    inner join named as months on days.bulk_name[:-3] = months.bulk_name
    where days.modified < months.modified and days.last_day <= months.last_day
)

select
    named.file_id,
    named.modified
from named
anti join replaced using (file_id)
