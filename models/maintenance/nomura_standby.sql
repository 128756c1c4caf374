-- Nomura Fig. 1: in the equally weighted sibling, the review's best-ranked outsider replaces a member whose dividend is
-- cut to zero, unless it has since delisted, fallen due for removal or cut its own.
{{ config(materialized='ephemeral') }}

with eligibility as (
    select * from {{ ref('nomura_eligibility') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

baskets as (
    select * from {{ ref('index_baskets') }}
),

ranked as (
    select eligibility.*
    from eligibility
    inner join rules using (index_id)
    inner join baskets using (index_id, basket_number)
    where eligibility.is_eligible and rules.replace_zero_dividends and baskets.basket_kind = 'review'
)

{{ until_barred('ranked', ref('nomura_maintenance')) }}
