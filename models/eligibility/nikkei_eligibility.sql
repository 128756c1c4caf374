-- Nikkei 3(3): the parent's members by expected yield, at each review and month-end, and whom (a) to (c) pass over.
-- Nikkei 3(5): reviews before the buffer began have fewer exclusions.
with universe as (
    select * from {{ ref('review_universe') }}
    where rulebook = 'nikkei'
),

rules as (
    select * from {{ ref('index_rules') }}
),

financials as (
    select * from {{ ref('review_financials') }}
),

-- A holding company is within the long period of a predecessor too.
long_periods as (
    select
        companies.security_id,
        periods.period_start,
        periods.period_end,
        greatest(periods.known_date, companies.start_date) as start_date,
        case when periods.abandoned_date < companies.listed_until then periods.abandoned_date end as end_date
    from {{ ref('market_fiscal_periods') }} as periods
    inner join {{ ref('market_companies') }} as companies
        on periods.security_id = companies.source_id and periods.known_date < companies.listed_until
    where periods.is_forecast and periods.period_months > 12
),

-- The losses in a row end at the latest period that shows none.
accounts as (
    select
        snapshot_id,
        security_id,
        max(fiscal_period_end) as last_period_end,
        coalesce(min(case when not coalesce(net_income < 0, false) then periods_back end) - 1, count(*))
            as losses_in_a_row
    from financials
    group by snapshot_id, security_id
),

facts as (
    select
        universe.*,
        rules.loss_years,
        universe.parent_id is not null as is_in_parent,
        universe.is_month_end or year(universe.cutoff_date) >= rules.first_buffer_year as has_current_rules,
        year(universe.cutoff_date) >= rules.first_zero_dividend_year as has_zero_dividend_rule,
        {{ comparable('universe.annual_dps / universe.price') }} as dividend_yield,
        coalesce(accounts.losses_in_a_row, 0) as losses_in_a_row,
        accounts.last_period_end,
        -- Results for the year to March fall due in May. The outlook misses none until three months have passed.
        last_day(least(
            make_date(year({{ add_months('universe.cutoff_date', '-rules.report_month - 1') }}), rules.report_month, 1),
            case when universe.base_date < universe.cutoff_date then {{ add_months('universe.base_date', -4) }} end
        )) as last_due_period_end
    from universe
    inner join rules on universe.index_id = rules.index_id
    left join accounts on universe.snapshot_id = accounts.snapshot_id and universe.security_id = accounts.security_id
),

-- A company has reported all that it must if it did so within the year, or is still in a longer period since.
reported as (
    select
        facts.*,
        coalesce(last_period_end > last_day({{ add_months('last_due_period_end', -12) }}), false) or exists (
            select 1
            from long_periods as periods
            where
                periods.security_id = facts.security_id
                and periods.period_start = {{ add_days('facts.last_period_end', 1) }}
                and periods.period_end > facts.last_due_period_end
                and {{ within('facts.base_date', 'periods.start_date', 'periods.end_date') }}
        ) as has_last_report
    from facts
),

-- A screen is null where it does not apply.
screened as (
    select
        reported.*,
        case when has_current_rules then has_last_report end as passes_report,
        losses_in_a_row < loss_years as passes_losses,
        case when has_current_rules or has_zero_dividend_rule then pays_year_end_dividend end as passes_dividend,
        is_in_parent and dividend_yield is not null and (has_last_report or not has_current_rules) as is_ranked
    from reported
)

select
    index_id,
    base_date,
    is_month_end,
    basket_number,
    security_id,
    price,
    float_cap,
    average_traded_value,
    annual_dps,
    forecast_provider,
    dividend_yield,
    pays_year_end_dividend,
    losses_in_a_row,
    has_current_rules,
    is_in_parent,
    is_forced_in,
    is_forced_out,
    passes_report,
    passes_losses,
    passes_dividend,
    is_ranked and passes_losses and coalesce(passes_dividend, true) and not is_forced_out as is_eligible,
    {{ rank_among(
        'is_ranked',
        'index_id, base_date, is_month_end',
        'dividend_yield desc, average_traded_value desc, ' ~ tie_break()
    ) }} as yield_rank,
    1 + count(case when is_in_parent then 1 end) over (
        partition by index_id, base_date, is_month_end
        order by average_traded_value desc, {{ tie_break() }}
        rows between unbounded preceding and 1 preceding
    ) as liquidity_rank
from screened
