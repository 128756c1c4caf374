-- What bloomberg_selection needs of each review, on one row: the securities in the order of each step of Bloomberg 3,
-- the issuers that have several share classes, and who has left since the last review.
with rules as (
    select * from {{ ref('index_rules') }}
    where rulebook = 'bloomberg'
),

baskets as (
    select * from {{ ref('index_baskets') }}
    where not is_given
),

eligibility as (
    select * from {{ ref('bloomberg_eligibility') }}
),

events as (
    select * from {{ ref('basket_events') }}
),

-- Read in place: DuckDB would copy an import that is used twice.
issuers_of_several as (
    select issuer_id
    from {{ ref('bloomberg_eligibility') }}
    group by issuer_id
    having min(security_id) <> max(security_id)
),

-- Each issuer with several share classes, most traded first.
issuers as (
    select
        index_id,
        basket_number,
        issuer_id,
        {{ collect_in_order('security_id', '-average_traded_value, size_order') }} as classes
    from eligibility
    where is_candidate and issuer_id in (select issuers_of_several.issuer_id from issuers_of_several)
    group by index_id, basket_number, issuer_id
    having count(*) > 1
),

contests as (
    select
        index_id,
        basket_number,
        {{ collect_in_order('classes', 'issuer_id') }} as issuers,
        sum({{ array_length('classes') }} - 1) as spare_classes
    from issuers
    group by index_id, basket_number
),

-- The arrays hold only the securities that could make a cut, whichever classes are chosen.
in_reach as (
    select
        eligibility.*,
        eligibility.is_large as may_be_large,
        rules.member_count + coalesce(contests.spare_classes, 0) as fill_length
    from eligibility
    inner join rules using (index_id)
    left join contests using (index_id, basket_number)
),

{% set step_4 = 'dividend_yield is not null and passes_analysts and passes_profit' %}
{% set may_fill = 'is_candidate and float_cap is not null and not is_excluded_financial and dividend_yield > 0' %}
orders as (
    select
        index_id,
        basket_number,
        {{ collect_in_order('security_id', 'size_order', 'may_be_large') }} as by_size,
        {{ collect_in_order(
            'security_id', '-average_traded_value, size_order', 'may_be_large and not is_excluded_financial'
        ) }} as by_liquidity,
        {{ collect_in_order('security_id', '-dividend_yield, size_order', 'may_be_large and ' ~ step_4) }} as by_yield,
        {{ array_head(
            collect_in_order('security_id', 'size_order', may_fill ~ ' and not is_forced_out'), 'max(fill_length)'
        ) }} as payers_by_size,
        {{ collect_in_order('security_id', 'security_id', 'is_forced_in') }} as forced_in,
        {{ collect_in_order('security_id', 'security_id', 'is_forced_out') }} as forced_out
    from in_reach
    group by index_id, basket_number
),

removed_since_last as (
    select
        baskets.index_id,
        baskets.basket_number,
        {{ collect_in_order('events.security_id', 'events.security_id') }} as leavers
    from baskets
    inner join events
        on
            baskets.index_id = events.index_id
            and baskets.incumbent_basket = events.basket_number
            and baskets.base_date >= events.effective_date
    group by baskets.index_id, baskets.basket_number
)

select
    index_id,
    basket_number,
    baskets.incumbent_basket,
    rules.liquidity_count,
    rules.top_rank,
    rules.buffer_rank,
    coalesce(baskets.announced_count, rules.member_count) as member_count,
    contests.issuers,
    {% for name in ['by_size', 'by_liquidity', 'by_yield', 'payers_by_size', 'forced_in', 'forced_out'] %}
        coalesce(orders.{{ name }}, {{ empty_array() }}) as {{ name }},
    {% endfor %}
    coalesce(removed_since_last.leavers, {{ empty_array() }}) as leavers
from baskets
inner join rules using (index_id)
left join orders using (index_id, basket_number)
left join contests using (index_id, basket_number)
left join removed_since_last using (index_id, basket_number)
