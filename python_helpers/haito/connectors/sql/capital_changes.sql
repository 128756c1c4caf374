-- Splits and rights issues, once each. Reports of one security within a week of each other are one event: Yahoo often
-- repeats a split on its effective date. The user's own row comes first, then J-Quants, then Yahoo's earliest.
with reports as (
    select
        security_id,
        action_type,
        ex_date,
        ratio,
        amount,
        'own' as source,
        1 as precedence
    from own.corporate_actions
    where action_type in ('split', 'rights', 'spin_off', 'capital_return')
    union all by name
    select
        *,
        'jquants' as source,
        2 as precedence
    from price_adjustments
    where action_type = 'split' or amount is not null
    union all by name
    select
        security_id,
        'split' as action_type,
        ex_date,
        ratio,
        'yfinance' as source,
        3 as precedence
    from yahoo_splits
)

select distinct
    reports.*,
    exists(
        select 1 from yahoo_splits
        where yahoo_splits.security_id = reports.security_id and abs(yahoo_splits.ex_date - reports.ex_date) <= 7
    ) as is_known_to_yahoo
from reports
where
    reports.source = 'own'
    or not exists (
        select 1 from reports as better
        where
            better.security_id = reports.security_id
            and abs(better.ex_date - reports.ex_date) <= 7
            and (
                better.precedence < reports.precedence
                or (reports.source = 'yfinance' and better.ex_date < reports.ex_date)
            )
    )
