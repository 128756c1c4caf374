-- Overrides, given baskets, portfolio weights and funds that no index could use.
{{ config(materialized='ephemeral') }}

with catalogue as (
    select * from {{ ref('index_catalogue') }}
),

variants as (
    select * from {{ ref('stg_index_variants') }}
),

overrides as (
    select * from {{ ref('stg_overrides') }}
),

openings as (
    select * from {{ ref('stg_opening_constituents') }}
),

portfolio_weights as (
    select * from {{ ref('stg_portfolio_weights') }}
),

changed as (
    {{ parameter_changes() }}
),

mentions as (
    {% for table in [
        'overrides', 'portfolio_weights', 'opening_constituents', 'opening_levels', 'published_levels',
        'published_constituents', 'official_baskets', 'funds'
    ] %}
        select
            '{{ table }}' as table_name,
            index_id
        from {{ ref('stg_' ~ table) }}
        where index_id <> ''
        union
    {% endfor %}
    {% for index_id in named_indices() %}
        select
            'haito_indices' as table_name,
            {{ text_literal(index_id) }} as index_id
        union
    {% endfor %}
    select
        'haito_parameters' as table_name,
        index_id
    from changed
),

catalogued as (
    select {{ joined_text(collect_in_order('index_id', 'index_id'), ', ') }} as index_ids from catalogue
),

given_rows as (
    select
        'opening_constituents' as table_name,
        'inconsistent_opening' as check_name,
        *
    from openings
    union all
    select
        'official_baskets' as table_name,
        'inconsistent_official_basket' as check_name,
        *
    from {{ ref('stg_official_baskets') }}
),

given_baskets as (
    select
        table_name,
        check_name,
        index_id,
        min(as_of_date) as first_date,
        max(as_of_date) as last_date,
        count(*) as row_count,
        count(index_shares) as shares_count,
        count(weight) as weight_count,
        min(security_id) filter (where index_shares is null) as first_without_shares,
        min(security_id) filter (where weight is null) as first_without_weight,
        max(coalesce(index_shares, weight)) as largest_holding
    from given_rows
    group by table_name, check_name, index_id, case when table_name = 'official_baskets' then as_of_date end
),

portfolio_reviews as (
    select
        index_id,
        base_date,
        count(distinct portfolio) as portfolio_count,
        round(sum(weight_percent), 6) as total_percent
    from portfolio_weights
    group by index_id, base_date
)

select
    {{ finding(
        'error', 'unknown_index', '{table_name}',
        "'{index_id}' is no index. Use one of {index_ids}, or define it in index_variants.",
        index_id='index_id'
    ) }}
from mentions
cross join catalogued
where
    not exists (
        select 1 from catalogue
        where catalogue.index_id = mentions.index_id
    )
    and not exists (
        select 1 from variants
        where variants.index_id = mentions.index_id
    )

union all
select {{ row_error('misdated_override', 'overrides', 'to remove, give an effective_date and no base_date.') }}
from overrides
where action = 'remove' and (effective_date is null or base_date is not null)

union all
select
    {{ row_error('misdated_override', 'overrides', "to {action}, give the review's base_date and no effective_date.") }}
from overrides
where action in ('include', 'exclude') and (base_date is null or effective_date is not null)

union all
select
    {{ finding(
        'error', 'inconsistent_opening', 'opening_constituents',
        '{index_id} opens on both {first_date} and {last_date}. Keep the rows of one day.',
        index_id='index_id', day='first_date'
    ) }}
from given_baskets
where first_date < last_date

union all
select
    {{ finding(
        'error', '{check_name}', '{table_name}',
        'Of the {row_count} rows of {index_id}, {shares_count} have index_shares and {weight_count} have a weight: see
        {case when shares_count > 0 then first_without_shares else first_without_weight end} on {first_date}. Give
        index_shares on every row, or a weight on every row, or neither on any.',
        index_id='index_id', day='first_date'
    ) }}
from given_baskets
where case when shares_count > 0 then shares_count else weight_count end not in (0, row_count)

union all
select
    {{ finding(
        'error', '{check_name}', '{table_name}',
        'Every holding of {index_id} is zero on {first_date}. Give the holdings, or leave them empty to name only the
        members.',
        index_id='index_id', day='first_date'
    ) }}
from given_baskets
where largest_holding = 0

union all
select {{ row_error('misplaced_divisor', 'opening_levels', 'a divisor belongs on the price row. Move it there.') }}
from {{ ref('stg_opening_levels') }}
where divisor is not null and return_type <> 'price'

union all
select
    {{ finding(
        'error', 'incomplete_portfolio_weights', 'portfolio_weights',
        'The {base_date} review of {index_id} has {count of portfolios: portfolio_count}, with a sum of
        {number: total_percent}. Give all four, in percent, with a sum of 100.',
        index_id='index_id', day='base_date'
    ) }}
from portfolio_reviews
where portfolio_count <> 4 or total_percent <> 100

union all
select
    {{ finding(
        'error', 'unknown_fund', 'fund_holdings',
        "'{fund_id}' has holdings, but no row in funds. Correct the name, or add its index, date and cash there."
    ) }}
from {{ ref('stg_fund_holdings') }} as holdings
where
    fund_id <> '' and not exists (
        select 1 from {{ ref('stg_funds') }} as funds
        where funds.fund_id = holdings.fund_id
    )
group by fund_id
