-- Nomura 4.1: from its delisting day to the merger day, a target is worth the acquirer's price × the merger ratio.
{{ config(materialized='ephemeral') }}

with rulebooks as (
    select * from {{ ref('rulebooks') }}
    where rulebook = 'nomura'
),

mergers as (
    select * from {{ ref('market_endings') }}
    where ending_type = 'merger'
)

select
    rulebooks.price_set,
    mergers.security_id,
    mergers.delisting_date as start_date,
    mergers.succession_date as end_date,
    mergers.successor_id as priced_as,
    mergers.ratio
from rulebooks
cross join mergers
