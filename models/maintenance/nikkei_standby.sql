-- Nikkei 3(4): below 45 members, the best-ranked outsiders of the last month-end join, unless they have since delisted
-- or fallen due for removal themselves.
{{ config(materialized='ephemeral') }}

with ranked as (
    select * from {{ ref('nikkei_eligibility') }}
    where is_month_end and is_eligible
)

{{ until_barred('ranked', ref('nikkei_maintenance')) }}
