-- A row whenever an issue's kind, name, sector or fiscal year changes. The first description reaches back to the first
-- price. An issue that no list describes is taken for a stock, or for a REIT if it files as one.
with listing_changes as (
    select
        security_id,
        list_date,
        security_type,
        name,
        tse_sector_code
    from listings
    qualify
        (security_type, name, tse_sector_code) is distinct from
        lag((security_type, name, tse_sector_code)) over (partition by security_id order by list_date)
),

reported_years as (
    select
        security_id,
        known_date,
        coalesce(next_year_end, year_end) as latest_year_end,
        if(is_reit, if(months_spanned(year_start, year_end) > 9, 12, 6), null) as fiscal_period_months,
        filing_number
    from filings
    where is_report
    qualify period_end is not distinct from max(period_end) over (partition by security_id order by filing_number)
),

daily_years as (
    select
        security_id,
        known_date,
        fiscal_period_months,
        month(latest_year_end) as fiscal_year_end_month,
        month(latest_year_end) % coalesce(fiscal_period_months, 12) as month_in_cycle
    from reported_years
    qualify row_number() over (partition by security_id, known_date order by filing_number desc) = 1
),

fiscal_changes as (
    select
        *,
        if(row_number() over by_date = 1, date '1900-01-01', known_date) as holds_from
    from daily_years
    window by_date as (partition by security_id order by known_date)
    qualify
        (month_in_cycle, fiscal_period_months) is distinct from
        lag((month_in_cycle, fiscal_period_months)) over by_date
),

sightings as (
    select
        security_id,
        trade_date as seen_date
    from known_prices
    union all
    select
        security_id,
        list_date as seen_date
    from listings
),

spans as (
    select
        security_id,
        min(seen_date) as first_date,
        max(seen_date) as last_date
    from sightings
    group by security_id
),

descriptions as (
    select
        *,
        if(list_date = min(list_date) over (partition by security_id), date '1900-01-01', list_date) as holds_from
    from listing_changes
),

changes as (
    select
        security_id,
        holds_from
    from descriptions
    union all
    select
        security_id,
        holds_from
    from fiscal_changes
    union all
    select
        security_id,
        relisting_date as holds_from
    from delistings
),

-- A row after a delisting lists the code again, so only a relisting may have one.
change_days as (
    select distinct
        spans.security_id,
        greatest(spans.first_date, changes.holds_from) as effective_date
    from spans
    left join changes on spans.security_id = changes.security_id and spans.last_date >= changes.holds_from
    anti join delistings
        on
            spans.security_id = delistings.security_id
            and changes.holds_from >= delistings.ex_date
            and changes.holds_from < delistings.relisting_date
)

select
    change_days.security_id,
    change_days.effective_date,
    descriptions.name,
    descriptions.tse_sector_code,
    fiscal_changes.fiscal_year_end_month,
    fiscal_changes.fiscal_period_months,
    case
        when descriptions.security_type is not null then descriptions.security_type
        when fiscal_changes.fiscal_period_months is not null then 'reit'
        when length(change_days.security_id) = 5 then 'preferred'
        else 'common'
    end as security_type
from change_days
asof left join descriptions
    on change_days.security_id = descriptions.security_id and change_days.effective_date >= descriptions.holds_from
asof left join fiscal_changes
    on change_days.security_id = fiscal_changes.security_id and change_days.effective_date >= fiscal_changes.holds_from
where
    descriptions.security_id is not null
    or change_days.security_id not in (select described.security_id from own.securities as described)
