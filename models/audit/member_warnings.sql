-- Members whose price is stale: carried forward by haito for a week, or repeated by the vendor for two.
with endings as (
    select * from {{ ref('market_endings') }}
),

-- Variants hold much the same, so this has far fewer rows than the indices have members.
spells as (
    select
        rules.price_set,
        holdings.security_id,
        holdings.live_from,
        holdings.end_date,
        min(index_id) as first_index_id,
        max(index_id) as last_index_id
    from {{ ref('basket_holdings') }} as holdings
    inner join {{ ref('index_rules') }} as rules using (index_id)
    group by rules.price_set, holdings.security_id, holdings.live_from, holdings.end_date
),

constituents as (
    select
        security_id,
        prices.trade_date,
        prices.priced_on,
        prices.price,
        spells.first_index_id,
        spells.last_index_id
    from {{ ref('basket_prices') }} as prices
    inner join spells using (price_set, security_id)
    where prices.price is not null and {{ within('prices.trade_date', 'spells.live_from', 'spells.end_date') }}
),

-- A day with no prices at all is a finding of its own.
priced_days as (
    select distinct trade_date from constituents
    where priced_on = trade_date
),

-- From its delisting day, a company that waits for its successor has no price to miss.
carried as (
    select
        security_id,
        priced_on,
        case when min(first_index_id) = max(last_index_id) then min(first_index_id) end as index_id,
        count(distinct trade_date) as day_count,
        max(trade_date) as last_date
    from constituents
    where
        priced_on < trade_date
        and trade_date in (select priced_days.trade_date from priced_days)
        and not exists (
            select 1
            from endings
            where
                endings.security_id = constituents.security_id
                and {{ within('constituents.trade_date', 'endings.delisting_date', 'endings.relisting_date') }}
        )
    group by security_id, priced_on
),

flat_weeks as (
    select
        security_id,
        min(price) as price,
        min(trade_date) as first_date,
        max(trade_date) as last_date,
        floor({{ days_between("date '1900-01-01'", 'trade_date') }} / 7) as week_number
    from constituents
    where priced_on = trade_date
    group by security_id, floor({{ days_between("date '1900-01-01'", 'trade_date') }} / 7)
    having min(price) = max(price)
),

-- Weeks in a row at one price share a `run_id`. A takeover bid does pin the price, in a listing's last months.
flat_runs as (
    select
        *,
        week_number - row_number() over (partition by security_id, price order by week_number) as run_id
    from flat_weeks
    where not exists (
        select 1
        from endings
        where
            endings.security_id = flat_weeks.security_id
            and {{ days_between('flat_weeks.last_date', 'endings.delisting_date') }} between 0 and 120
    )
)

select
    {{ finding(
        'warning', 'stale_price', 'prices',
        '{security_id} is held for {count of trading days: day_count}, to {last_date}, at its price of {priced_on}. Load
        the later prices or, if it was delisted, add that to corporate_actions.',
        index_id='index_id', security_id='security_id', day='priced_on'
    ) }}
from carried
where day_count >= 5

union all
select
    {{ finding(
        'warning', 'stale_price', 'prices',
        '{security_id} is held at {yen: price} on every day from {min(first_date)} to {max(last_date)}. If those rows
        only repeat an old close, load the real ones.',
        security_id='security_id', day='min(first_date)'
    ) }}
from flat_runs
group by security_id, price, run_id
having {{ days_between('min(first_date)', 'max(last_date)') }} >= 11
