-- For each input that an index's reviews need, the first day on which the data has it. Null is never.
with rules as (
    select * from {{ ref('index_rules') }}
),

needs as (
    select * from {{ ref('review_inputs') }}
),

listings as (
    select * from {{ ref('market_listings') }}
),

dated_inputs as (
    {% for input_name, model, first_date in [
        ("'securities'", 'stg_securities', 'effective_date'),
        ("'memberships.' || universe_id", 'stg_memberships', 'start_date'),
        ("'shares'", 'stg_shares', 'effective_date'),
        ("'shares.free_float_ratio'", 'stg_shares', 'case when free_float_ratio is not null then effective_date end'),
        ("'dividend_forecasts'", 'stg_dividend_forecasts', 'known_date'),
        (
            "'dividend_forecasts.analyst_count'", 'stg_dividend_forecasts',
            'case when analyst_count is not null then known_date end'
        ),
        ("'financials'", 'stg_financials', 'known_date'),
    ] %}
        select
            {{ input_name }} as input_name,
            {{ first_date }} as first_date
        from {{ ref(model) }}
        union all
    {% endfor %}
    select
        'prices' as input_name,
        first_date
    from listings
    union all
    select
        'prices.traded_value' as input_name,
        first_traded_value_date as first_date
    from listings
),

available as (
    select
        input_name,
        min(first_date) as first_date
    from dated_inputs
    group by input_name
)

select
    rules.index_id,
    needs.input_name,
    available.first_date,
    needs.is_for_weights and not coalesce(rules.equal_weights, false) as is_for_weights,
    needs.relaxing_parameter || '=' || needs.relaxing_value as relaxation
from rules
inner join needs on rules.rulebook = needs.rulebook
left join available on needs.input_name = available.input_name
where
    case needs.relaxing_parameter
        when 'assume_full_float' then not rules.assume_full_float
        when 'min_analysts' then rules.min_analysts > 0
        else true
    end
