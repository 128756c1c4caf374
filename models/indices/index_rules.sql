-- One row per index, with a typed column for each parameter. A parameter of another rulebook is null.
{% set kinds = {
    'integer': [
        'announcement_days', 'base_day', 'base_month', 'buffer_rank', 'coefficient_decimals', 'designation_lag_days',
        'divisor_decimals', 'early_true_up_day', 'early_true_up_months', 'effective_day', 'first_buffer_year',
        'first_zero_dividend_year', 'fixing_day', 'fixing_month', 'level_decimals', 'liquidity_band_size',
        'liquidity_bands', 'liquidity_count', 'liquidity_days', 'liquidity_months', 'liquidity_trading_days',
        'loss_years', 'meeting_day', 'meeting_months', 'member_count', 'min_analysts', 'min_members', 'phase_out_year',
        'pricing_days', 'primary_exchange_days', 'profit_cutoff_months', 'rebalance_days', 'reit_count',
        'reit_percent_max', 'reit_percent_min', 'reit_percent_target', 'report_month', 'review_interval_months',
        'size_count', 'stock_count', 'stock_percent_max', 'stock_percent_min', 'stock_percent_target', 'successor_days',
        'top_rank', 'true_up_lag_days', 'unchecked_months', 'yield_decimals', 'zero_dividend_lag_days'
    ],
    'number': [
        'base_value', 'basket_value', 'doe_share', 'float_cap_share', 'group_a_share', 'group_b_share',
        'max_coefficient', 'quarter_tolerance', 'reit_cap_share', 'reit_issue_cap', 'stock_issue_cap', 'weight_cap',
        'weight_factor_scale', 'yield_cap_percent'
    ],
    'flag': [
        'assume_full_float', 'base_day_counts_trading_days', 'equal_weights', 'exclude_financials',
        'quarter_year_ends_only', 'replace_zero_dividends', 'whole_shares'
    ],
    'date': [
        'inception_date', 'reit_screen_date', 'true_up_start_date'
    ],
    'text': [
        'central_bank_code', 'financial_bics_code', 'reit_bics_code'
    ],
} %}
{% set typed_values = {
    'integer': 'try_cast(settings.number_value as integer)', 'number': 'settings.number_value',
    'flag': 'settings.flag_value', 'date': 'settings.date_value', 'text': 'settings.value',
} %}

with settings as (
    select * from {{ ref('index_settings') }}
),

lineage as (
    select * from {{ ref('index_lineage') }}
),

catalogue as (
    select * from {{ ref('index_catalogue') }}
),

rulebooks as (
    select * from {{ ref('rulebooks') }}
),

families as (
    select distinct
        lineage.index_id,
        catalogue.rulebook
    from lineage
    inner join catalogue on lineage.ancestor_id = catalogue.index_id
),

parameters as (
    select
        settings.index_id,
        {% for kind, names in kinds.items() %}
            {% for name in names %}
                max(case when settings.parameter = '{{ name }}' then {{ typed_values[kind] }} end) as {{ name }},
            {% endfor %}
        {% endfor %}
        max(case when settings.parameter = 'forecast_provider' then lower(settings.value) end) as forecast_provider
    from settings
    group by settings.index_id
)

select
    parameters.*,
    -- Seats are counted whole, or as two portfolios of stocks and two of REITs.
    coalesce(parameters.member_count, 2 * (parameters.stock_count + parameters.reit_count)) as seat_count,
    rulebooks.*
from parameters
inner join families on parameters.index_id = families.index_id
inner join rulebooks on families.rulebook = rulebooks.rulebook
