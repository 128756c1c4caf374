-- Nomura 2.2: no recurring loss in three years, the top 85% of float cap and the top 500 by traded value; of those,
-- the top two-thirds by DOE; and those by forecast yield.
with universe as (
    select * from {{ ref('nomura_universe') }}
),

dividends as (
    select * from {{ ref('nomura_dividends') }}
),

financials as (
    select * from {{ ref('review_financials') }}
),

dates as (
    select * from {{ ref('review_dates') }}
    where rulebook = 'nomura'
),

rules as (
    select * from {{ ref('index_rules') }}
),

calendar as (
    select * from {{ ref('market_calendar') }}
),

horizon as (
    select * from {{ ref('market_horizon') }}
),

-- Footnote 5: the accounts up to the end of the fourth month before the base date.
profits as (
    select
        dates.index_id,
        dates.basket_number,
        financials.security_id,
        min(financials.recurring_profit) as lowest_recurring_profit
    from dates
    inner join rules on dates.index_id = rules.index_id
    inner join financials on dates.snapshot_id = financials.snapshot_id
    where
        financials.fiscal_period_end <= last_day({{ add_months('dates.cutoff_date', '-rules.profit_cutoff_months') }})
        and financials.fiscal_period_end
        > last_day({{ add_months('dates.cutoff_date', '-rules.profit_cutoff_months - 12 * rules.loss_years') }})
    group by dates.index_id, dates.basket_number, financials.security_id
),

facts as (
    select
        index_id,
        basket_number,
        security_id,
        universe.base_date,
        universe.price,
        universe.float_cap,
        universe.average_traded_value,
        universe.fiscal_year_end_month,
        universe.is_forced_in,
        universe.is_forced_out,
        universe.is_listed,
        universe.is_common_stock,
        universe.is_designated,
        universe.is_tender_target,
        dividends.forecast_period_end,
        dividends.forecast_provider,
        dividends.annual_dps,
        dividends.average_doe,
        dividends.average_total_dividend,
        profits.lowest_recurring_profit,
        {{ comparable('dividends.annual_dps / universe.price') }} as dividend_yield,
        universe.is_listed and universe.is_common_stock and not universe.is_designated and not universe.is_tender_target
            as is_in_universe
    from universe
    inner join dividends using (snapshot_id, security_id)
    left join profits using (index_id, basket_number, security_id)
),

sized as (
    select
        facts.*,
        case
            when is_in_universe and float_cap is not null
                then {{ share_ahead('float_cap', 'index_id, basket_number, is_in_universe', tie_break()) }}
        end as float_cap_share_ahead,
        {{ rank_among('is_in_universe', 'index_id, basket_number', 'average_traded_value desc, ' ~ tie_break()) }}
            as liquidity_rank
    from facts
),

-- A screen is null where it does not apply.
screened as (
    select
        sized.*,
        rules.doe_share,
        coalesce(sized.lowest_recurring_profit >= 0, true) as passes_profit,
        case
            when sized.is_in_universe
                then coalesce(sized.float_cap_share_ahead < {{ comparable('rules.float_cap_share') }}, false)
        end as passes_size,
        sized.liquidity_rank <= rules.liquidity_count as passes_liquidity,
        case when rules.quarter_year_ends_only then coalesce(sized.fiscal_year_end_month % 3 = 0, false) end
            as passes_year_end
    from sized
    inner join rules on sized.index_id = rules.index_id
),

doe_ranked as (
    select
        screened.*,
        row_number() over (partition by index_id, basket_number order by average_doe desc, {{ tie_break() }})
            as doe_rank,
        ceil(round(doe_share * count(*) over (partition by index_id, basket_number), 9)) as last_doe_rank
    from screened
    where passes_profit and passes_size and passes_liquidity
),

{% set is_ranked = 'coalesce(doe_rank <= last_doe_rank and coalesce(passes_year_end, true)'
    ~ ' and dividend_yield is not null, false)' %}
ranked as (
    select
        doe_ranked.*,
        {{ rank_among(is_ranked, 'index_id, basket_number', 'dividend_yield desc, ' ~ tie_break()) }} as yield_rank
    from doe_ranked
),

-- Footnote 4: a dividend is confirmed as zero by the day before the announcement if the forecast then is zero, or if
-- the company has since said so.
rechecks as (
    select
        ranked.index_id,
        ranked.basket_number,
        ranked.security_id,
        ranked.forecast_period_end as period_end,
        {{ one_row_each(array_of(['dates.forecast_provider', "'company'"])) }} as preferred_provider,
        least(calendar.previous_trading_date, horizon.last_date) as forecast_date
    from ranked
    inner join dates on ranked.index_id = dates.index_id and ranked.basket_number = dates.basket_number
    inner join calendar on dates.announcement_date = calendar.calendar_date
    cross join horizon
    where ranked.yield_rank is not null and ranked.annual_dps > 0 and calendar.previous_trading_date > dates.base_date
),

later_forecasts as (
    {{ forecasts_on('rechecks') }}
),

cancellations as (
    select
        rechecks.index_id,
        rechecks.basket_number,
        security_id,
        max(later_forecasts.known_date) filter (where later_forecasts.dps = 0 and later_forecasts.provider = 'company')
        >= max(later_forecasts.known_date) as is_cancelled_by_company,
        bool_or(later_forecasts.dps = 0 and preferred_provider = rules.forecast_provider) as is_forecast_zero
    from rechecks
    inner join rules using (index_id)
    inner join later_forecasts using (security_id, period_end, preferred_provider, forecast_date)
    group by rechecks.index_id, rechecks.basket_number, security_id
),

shortlist as (
    select
        index_id,
        basket_number,
        security_id,
        ranked.doe_rank,
        ranked.last_doe_rank,
        ranked.yield_rank,
        coalesce(cancellations.is_forecast_zero or cancellations.is_cancelled_by_company, false)
            as is_dividend_cancelled
    from ranked
    left join cancellations using (index_id, basket_number, security_id)
)

select
    screened.*,
    shortlist.doe_rank,
    shortlist.last_doe_rank,
    shortlist.yield_rank,
    shortlist.is_dividend_cancelled,
    shortlist.yield_rank is not null and not shortlist.is_dividend_cancelled and not screened.is_forced_out
        as is_eligible
from screened
left join shortlist using (index_id, basket_number, security_id)
