-- The values that a review lacked for a security, where they could have changed its members or weights.
{{ config(materialized='ephemeral') }}

with reviews as (
    select * from {{ ref('index_baskets') }}
    where basket_kind = 'review'
),

rules as (
    select * from {{ ref('index_rules') }}
),

dates as (
    select * from {{ ref('review_dates') }}
),

snapshots as (
    select * from {{ ref('review_snapshots') }}
),

securities as (
    select * from {{ ref('market_securities') }}
),

financials as (
    select * from {{ ref('review_financials') }}
),

forecasts as (
    select * from {{ ref('stg_dividend_forecasts') }}
),

reports as (
    select * from {{ ref('stg_financials') }}
),

undated_deals as (
    select * from {{ ref('stg_corporate_actions') }}
    where action_type in ('merger', 'share_transfer') and known_date is null
),

outcomes as (
    select
        index_id,
        basket_number,
        sum(selected_count) as selected_count,
        min(lowest_selected_yield) as lowest_selected_yield,
        bool_or(has_providers_forecasts) as has_providers_forecasts
    from {{ ref('review_cuts') }}
    group by index_id, basket_number
),

-- No screen decides a review whose members were announced. Most securities are outside the parent or known to be too
-- small, and nothing that they lack matters.
decisions as (
    select
        index_id,
        reviews.base_date,
        dates.snapshot_id,
        decisions.security_id,
        decisions.is_selected,
        decisions.was_member,
        decisions.dividend_yield,
        decisions.forecast_provider,
        decisions.failed_value,
        decisions.reason,
        decisions.is_screened_out,
        reviews.basket_source = 'review' as is_screened,
        outcomes.selected_count,
        outcomes.lowest_selected_yield
    from {{ ref('review_decisions') }} as decisions
    inner join reviews using (index_id, basket_number)
    inner join dates using (index_id, basket_number)
    inner join outcomes using (index_id, basket_number)
    where decisions.reason <> 'not_in_parent' and (decisions.reason <> 'too_small' or decisions.float_cap is null)
),

-- Variants share these, unless they look back over other years.
look_backs as (
    select distinct
        dates.snapshot_id,
        rules.loss_years
    from reviews
    inner join dates using (index_id, basket_number)
    inner join rules using (index_id)
),

accounts as (
    select
        snapshot_id,
        look_backs.loss_years,
        financials.security_id,
        max(case when financials.periods_back <= look_backs.loss_years then financials.net_income end)
            as best_net_income,
        count(case when financials.periods_back <= look_backs.loss_years then financials.recurring_profit end)
            as recurring_profit_years,
        count(case when financials.periods_back <= 2 then financials.shareholders_equity end) as equity_years,
        count(case when financials.periods_back <= 2 then financials.total_dividends end) as total_dividend_years
    from look_backs
    inner join financials using (snapshot_id)
    group by snapshot_id, look_backs.loss_years, financials.security_id
),

-- At its usual length, such a period would begin before the end of one that is already reported.
unmeasured_periods as (
    select distinct
        forecasts.security_id,
        forecasts.provider,
        forecasts.fiscal_period_end
    from forecasts
    inner join securities
        on
            forecasts.security_id = securities.security_id
            and {{ within('forecasts.known_date', 'securities.effective_date', 'securities.end_date') }}
    inner join reports on forecasts.security_id = reports.security_id and forecasts.known_date >= reports.known_date
    where
        forecasts.period_months is null
        and last_day(reports.fiscal_period_end) < forecasts.fiscal_period_end
        and reports.fiscal_period_end
        > last_day({{ add_months('forecasts.fiscal_period_end', '-securities.fiscal_period_months') }})
),

facts as (
    select
        decisions.*,
        rules.exclude_financials,
        rules.loss_years,
        rules.equal_weights,
        securities.bics_code,
        securities.sector_name <> 'Unclassified' as has_sector,
        snapshots.price,
        snapshots.shares_outstanding,
        snapshots.average_traded_value,
        snapshots.fiscal_year_end_month,
        accounts.security_id is not null as has_accounts,
        accounts.best_net_income,
        coalesce(accounts.recurring_profit_years, 0) as recurring_profit_years,
        coalesce(accounts.equity_years, 0) as equity_years,
        coalesce(accounts.total_dividend_years, 0) as total_dividend_years,
        unmeasured_periods.security_id is not null as has_unmeasured_period,
        undated_deals.security_id is not null as has_undated_deal,
        coalesce(rules.liquidity_months, rules.liquidity_days, rules.liquidity_trading_days) is not null
            as counts_liquidity,
        case when decisions.is_screened and decisions.is_screened_out then decisions.reason end as failed_screen,
        decisions.is_screened and decisions.is_selected and decisions.reason <> 'override_include' as has_won_seat,
        decisions.was_member or decisions.dividend_yield >= decisions.lowest_selected_yield
        or decisions.selected_count < rules.member_count as could_win_seat,
        rules.doe_share < 1 and decisions.is_screened
        and (not decisions.is_screened_out or decisions.reason in ('low_doe', 'no_forecast')) as is_ranked_by_doe
    from decisions
    inner join rules on decisions.index_id = rules.index_id
    inner join snapshots
        on decisions.snapshot_id = snapshots.snapshot_id and decisions.security_id = snapshots.security_id
    left join securities
        on
            decisions.security_id = securities.security_id
            and {{ within('decisions.base_date', 'securities.effective_date', 'securities.end_date') }}
    left join accounts
        on
            rules.loss_years is not distinct from accounts.loss_years
            and decisions.snapshot_id = accounts.snapshot_id
            and decisions.security_id = accounts.security_id
    left join unmeasured_periods
        on
            decisions.security_id = unmeasured_periods.security_id
            and decisions.forecast_provider = unmeasured_periods.provider
            and snapshots.forecast_period_end = unmeasured_periods.fiscal_period_end
    left join undated_deals
        on
            decisions.security_id = undated_deals.security_id
            and undated_deals.ex_date between decisions.base_date and {{ add_months('decisions.base_date', 6) }}
    where snapshots.price is not null
),

tested as (
    select
        index_id,
        security_id,
        base_date,
        concat_ws(
            ' ',
            case
                when has_won_seat and exclude_financials and bics_code is null
                    then case when has_sector then 'no_bics_code' else 'no_sector' end
            end,
            case
                when failed_screen in ('portfolio_5', 'off_quarter_year_end') and fiscal_year_end_month is null
                    then 'no_year_end_month'
            end,
            case
                when failed_screen in ('too_small', 'no_market_cap') and shares_outstanding is null
                    then 'no_share_count'
            end,
            case
                when counts_liquidity and (is_selected or failed_screen = 'illiquid') and average_traded_value = 0
                    then 'no_traded_value'
            end,
            case
                when could_win_seat and failed_screen = 'no_profit' and failed_value is null then 'no_net_income'
                when could_win_seat and failed_screen = 'no_report' and not has_accounts then 'no_net_income'
                when has_won_seat and not coalesce(best_net_income >= 0, false) then 'no_loss_history'
            end,
            case when has_won_seat and recurring_profit_years < loss_years then 'no_recurring_profit' end,
            case when is_ranked_by_doe and equity_years < 2 then 'no_equity' end,
            case
                when (is_ranked_by_doe or (is_selected and not equal_weights)) and total_dividend_years < 2
                    then 'no_total_dividends'
            end,
            case
                when could_win_seat and failed_screen = 'few_analysts' and failed_value is null then 'no_analyst_count'
            end,
            case when is_screened and not is_screened_out and has_unmeasured_period then 'no_period_months' end,
            case when has_won_seat and has_undated_deal then 'no_deal_announcement' end
        ) as check_names
    from facts
)

select
    index_id,
    {{ one_row_each("split(check_names, ' ')") }} as check_name,
    security_id,
    base_date as absence_date
from tested
where check_names <> ''

union all
select
    index_id,
    'no_provider_forecasts' as check_name,
    null as security_id,
    reviews.base_date as absence_date
from outcomes
inner join reviews using (index_id, basket_number)
where not outcomes.has_providers_forecasts
