-- What the imports had to stand in for: a row for each case, under its kind's message.
with cases (position, message, example) as (
    select
        1,
        'Kind and sector are not known, so these are taken for stocks. Import a list of issues from JPX or J-Quants',
        security_id
    from securities
    anti join listings using (security_id)
    where securities.security_type <> 'reit'
    union all
    select
        2,
        'Membership is known only from these days on, and changes are dated by the first list that shows them',
        universe_id || ' ' || min(start_date)
    from memberships
    group by universe_id
    union all
    select
        3,
        'Every listed REIT stands in for the TSE REIT index',
        security_id
    from memberships
    where universe_id = 'tse_reit'
    union all
    select
        4,
        'Company forecasts stand in for the providers'' own',
        security_id
    from dividend_forecasts
    where provider = 'company'
    union all
    select
        5,
        'A forecast given before a split was taken to allow for it already',
        security_id
    from based_figures
    where allows_for_split
    union all
    select
        6,
        'Net income stands in for the pre-tax profit of IFRS and US GAAP filers',
        security_id
    from financials
    where is_profit_stand_in
    union all
    select
        7,
        'With no dividend notices, ex-dates are derived from the ends of fiscal quarters',
        security_id
    from dividends
    where source = 'summary'
    union all
    select
        8,
        'Yahoo has only the dividend finally paid, which stands in for the forecast on the ex-date',
        security_id
    from dividends
    where source = 'yfinance'
    union all
    select
        9,
        'Free float is implied by TOPIX weights, in proportion only, and from the first of these days on',
        cast(effective_date as varchar)
    from implied_floats
    union all
    select
        10,
        'TOPIX weights imply no free float until there are share counts and prices for their day',
        cast(list_date as varchar)
    from topix_weights
    where list_date not in (select implied_floats.effective_date from implied_floats)
    union all
    select
        11,
        'The terms of these rights issues are stand-ins. Put the real ones in corporate_actions.csv and import again',
        security_id || ' ' || ex_date
    from corporate_actions
    where action_type = 'rights'
    union all
    select
        12,
        'These rights issues are left out, as no close comes before them',
        security_id || ' ' || ex_date
    from price_adjustments
    where action_type = 'rights' and amount is null
    union all
    select
        13,
        'These left the list of issues and count as delisted. Put any that merged in corporate_actions.csv',
        security_id || ' ' || ex_date
    from delistings
    union all
    select
        14,
        'Prices stop, but no later list of issues shows a delisting. Import a newer master',
        jquants_bars.security_id || ' ' || max(jquants_bars.trade_date)
    from jquants_bars
    anti join final_corporate_actions as endings
        on
            jquants_bars.security_id = endings.security_id
            and endings.action_type in ('merger', 'share_transfer', 'delisting')
    group by jquants_bars.security_id
    having max(jquants_bars.trade_date) < (select max(every_bar.trade_date) from jquants_bars as every_bar)
    union all
    select
        15,
        'No file has prices for these trading days, so a split on one of them is missed',
        cast(calendar_date as varchar)
    from calendar
    where
        is_open
        and calendar_date > (select min(bars.trade_date) from prices as bars)
        and calendar_date < (select max(bars.trade_date) from prices as bars)
        and calendar_date not in (select known_prices.trade_date from known_prices)
    union all
    select
        16,
        'With no forecast in the results, the last actual stands in as provider last_actual until there is one',
        security_id
    from dividend_forecasts
    where provider = 'last_actual'
    union all
    select
        17,
        'A dividend notice makes a payment undecided, so the company''s forecast is withdrawn',
        security_id || ' ' || known_date
    from dividend_forecasts
    where is_withdrawn
    union all
    select
        18,
        'Lacking a close on their day, the shares of these baskets stand as index shares. Import those prices',
        index_id || ' ' || as_of_date
    from valued_baskets
    where index_shares is not null
    union all
    select
        19,
        'The lists show these as out, but your own memberships leave them in. Give those rows an end_date',
        theirs.universe_id || ' ' || theirs.security_id || ' ' || max(memberships.end_date)
    from own.memberships as theirs
    inner join memberships using (universe_id, security_id)
    where theirs.end_date is null
    group by theirs.universe_id, theirs.security_id, theirs.start_date
    having count(memberships.end_date) = count(*) and max(memberships.end_date) > theirs.start_date
    union all
    select
        20,
        'No official level is known for the opening day, so these start at their base value. Give opening_levels.csv',
        index_id || ' ' || first_baskets.as_of_date
    from first_baskets
    anti join final_opening_levels using (index_id)
)

select * from cases
