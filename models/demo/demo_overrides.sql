-- Each committee uses its discretion once in a cycle: it removes a star, passes it over at the next review, and takes
-- in a low yielder. Rows start once the index can have started.
with trading_days as (
    select * from {{ ref('synthetic_calendar') }}
    where is_open
),

companies as (
    select * from {{ ref('synthetic_companies') }}
),

-- The base date is the last trading day up to `month_day`, and for the TSE the last Wednesday.
reviews (index_id, first_year, month_day) as (
    values
    ('nikkei_hdy50', 2003, '05-31'),
    ('nomura_hd70_tdw', 2002, '01-15'),
    ('bloomberg_jxfd50', 2016, '03-31'),
    ('tse_df100', 2011, '07-07')
),

dated as (
    select
        reviews.index_id,
        max(trading_days.trade_date) as base_date,
        max(trading_days.trade_date) filter (trading_days.trade_date <= make_date(years.review_year - 1, 12, 17))
            as removal_date
    from reviews
    inner join range(2001, 2027, 3) as years (review_year) on reviews.first_year <= years.review_year
    inner join trading_days
        on trading_days.trade_date <= cast(years.review_year || '-' || reviews.month_day as date)
    where
        (reviews.index_id <> 'tse_df100' or isodow(trading_days.trade_date) = 3)
        and years.review_year > year({{ synthetic_first_date() }}) + 2
    group by reviews.index_id, years.review_year
),

decisions (role, action, reason) as (
    values
    ('overruled', 'remove', 'Synthetic: the accounts are in doubt'),
    ('overruled', 'exclude', 'Synthetic: the dividend is not expected to last'),
    ('favourite', 'include', 'Synthetic: taken in by the committee')
)

select
    dated.index_id,
    companies.security_id,
    decisions.action,
    decisions.reason,
    if(decisions.action = 'remove', null, dated.base_date) as base_date,
    if(decisions.action = 'remove', dated.removal_date, null) as effective_date
from dated
cross join decisions
inner join companies on decisions.role = companies.role
