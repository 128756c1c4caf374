-- Vendors' flaws, repaired or not: a row for each case, under its kind's message.
with yahoo_only as (
    select
        yahoo_prices.*,
        lag(yahoo_prices.close) over by_date as previous_close,
        lag(yahoo_prices.trade_date) over by_date as previous_date
    from yahoo_prices
    anti join jquants_bars using (security_id, trade_date)
    window by_date as (partition by security_id order by trade_date)
),

yahoo_moves as (
    select
        *,
        split_factor(security_id, previous_date, trade_date) as split
    from yahoo_only
    where
        close / previous_close not between 1 / 1.4 and 1.4
        or security_id in (select splits.split_security_id from splits)
),

yahoo_jumps as (
    select * from yahoo_moves
    where close * split / previous_close not between 1 / 1.4 and 1.4
),

yahoo_used as (
    select yahoo_payments.*
    from yahoo_payments
    inner join dividends using (security_id, ex_date)
    where dividends.source = 'yfinance'
),

closed_days as (
    select calendar_date from calendar
    where not is_open
),

bars as (
    select
        security_id,
        trade_date
    from yahoo_bars
    where trade_date in (select closed_days.calendar_date from closed_days)
    union all
    select
        security_id,
        trade_date
    from jquants_bars
    where trade_date in (select closed_days.calendar_date from closed_days)
),

moves as (
    select
        universe_id,
        unnest([start_date, end_date]) as change_date,
        unnest([1, -1]) as step
    from final_memberships
),

-- A real review changes a few percent of a parent index.
turnover as (
    select
        universe_id,
        change_date,
        count(*) filter (step = 1) as joined,
        count(*) filter (step = -1) as gone,
        sum(sum(step)) over (partition by universe_id order by change_date) - sum(step) as earlier_count
    from moves
    where change_date is not null
    group by universe_id, change_date
),

cases (position, message, example) as (
    select
        1,
        'Membership changes far more than at any real review. Check that list, and --forget it if it is wrong',
        format('{} {} ({} in and {} out, of {})', universe_id, change_date, joined, gone, earlier_count)
    from turnover
    where
        earlier_count > 0
        and greatest(joined, gone) > greatest(1, earlier_count * if(universe_id = 'nikkei225', 0.05, 0.1))
    union all
    select
        2,
        'These lists give no size class in a whole market, so they change no TOPIX membership there',
        list_date || ' ' || market
    from silent_markets
    where lacks = 'size classes' and market in ('first', 'prime', 'standard', 'growth')
    union all
    select
        3,
        'These lists lack a whole market, so they delist nothing there',
        list_date || ' ' || market
    from silent_markets
    where lacks = 'issues'
    union all
    select
        4,
        'Yahoo applied these splits to only part of the history, and the closes are repaired',
        security_id || ' ' || split_date
    from yahoo_half_splits
    union all
    select
        5,
        'Closes do not move by the ratio of these splits, so Yahoo has the split or its adjustment wrong',
        security_id || ' ' || trade_date
    from yahoo_jumps
    where split <> 1
    union all
    select
        6,
        'Yahoo''s closes jump here with no split to explain it, and are left as they are',
        security_id || ' ' || trade_date
    from yahoo_jumps
    where
        split = 1
        and abs(close - previous_close) > 30
        and (trade_date - previous_date <= 14 or split_factor(security_id, trade_date, date '9999-12-31') <> 1)
    union all
    select
        7,
        'These Yahoo files list no splits, so closes before a split are too low. Download with actions=True',
        security_id
    from yahoo_only
    where not file_lists_splits
    union all
    select
        8,
        'Closes are off Tokyo''s ticks, so they are adjusted for a split that the file lacks. Download up to today',
        security_id
    from yahoo_only
    group by security_id
    having count(*) filter (not is_on_tick) > count(*) / 10
    union all
    select
        9,
        'Yahoo lists these dividends again within days, and they count once',
        format('{} {} ({:g})', security_id, ex_date, actual_dps)
    from yahoo_used
    where is_repeated
    union all
    select
        10,
        'Yahoo did not restate these dividends for a split, to judge by the others or the yield, and they are repaired',
        format('{} {} ({:g})', security_id, ex_date, actual_dps)
    from yahoo_used
    where is_unrestated
    union all
    select
        11,
        'Yahoo often fails to restate a dividend for a split. Nothing shows that of these, but check them',
        format('{} {} ({:g})', security_id, ex_date, actual_dps)
    from yahoo_used
    where is_in_doubt and not is_unrestated
    union all
    select
        12,
        'These dividends of Yahoo''s are over a tenth of the price. If wrong, put them in dividends.csv',
        format('{} {} ({:g})', security_id, ex_date, actual_dps)
    from yahoo_used
    where yield > 0.1
    union all
    select
        13,
        'Rows with no trades are left out on these days, when Tokyo was closed',
        cast(trade_date as varchar)
    from bars
    anti join prices using (security_id, trade_date)
    union all
    select
        14,
        'Yahoo lists these splits again within a week, and the first counts',
        later.security_id || ' ' || later.ex_date
    from yahoo_splits as later
    inner join yahoo_splits as earlier
        on later.security_id = earlier.security_id and later.ex_date - earlier.ex_date between 1 and 7
    union all
    select
        15,
        'A later report restates these payments for a split, and they stay as they were paid',
        security_id || ' ' || ex_date
    from written_payments
    where amount <> written_amount
    union all
    select
        16,
        'These revisions do not give the year''s dividend, so the last forecast stands. Check for a withdrawal',
        filings.security_id || ' ' || filings.known_date
    from filings
    anti join dividend_years
        on filings.filing_number = dividend_years.filing_number and dividend_years.dps is not null
    where filings.document_type like '%DividendForecastRevision'
    union all
    select
        17,
        'These filings name no fiscal year, and are left out',
        security_id || ' ' || known_date
    from jquants_summaries
    where year_end is null
    union all
    select
        18,
        'These dividend notices name no ex-date or record date, and give no payment',
        security_id || ' ' || known_date
    from jquants_notices
    where coalesce(ex_date, record_date) is null and original_number is not distinct from notice_number
    union all
    select
        19,
        'These have bars with no AdjFactor, so a split on such a day is missed. Download those days again',
        security_id || ' from ' || min(trade_date)
    from jquants_bars
    where adjustment_factor is null
    group by security_id
)

select * from cases
