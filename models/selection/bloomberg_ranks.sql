-- Bloomberg 2 and 3 steps 2 to 4: one class of each large issuer; of those outside finance, the 400 most traded; and of
-- those, the ones with analysts and a profit, by yield.
with candidates as (
    select * from {{ ref('bloomberg_eligibility') }}
    where is_large or has_other_classes or is_forced_in
),

incumbents as (
    select * from {{ ref('membership_seats') }}
    where reason = 'incumbent'
),

rules as (
    select * from {{ ref('index_rules') }}
),

-- 2: of an issuer's classes, a constituent stays, or else the most traded.
classes as (
    select
        candidates.*,
        rules.liquidity_count,
        incumbents.security_id is not null as is_incumbent,
        candidates.is_candidate and row_number() over (
            partition by index_id, basket_number, candidates.issuer_id, candidates.is_candidate
            order by incumbents.security_id is not null desc, candidates.average_traded_value desc, {{ tie_break() }}
        ) = 1 as is_chosen_class
    from candidates
    inner join rules using (index_id)
    left join incumbents using (index_id, basket_number, security_id)
),

traded as (
    select
        classes.*,
        {{ rank_among(
            '(is_chosen_class and is_large and not is_excluded_financial)',
            'index_id, basket_number',
            'average_traded_value desc, ' ~ tie_break()
        ) }} as liquidity_rank
    from classes
),

screened as (
    select
        traded.*,
        coalesce(liquidity_rank <= liquidity_count, false)
        and dividend_yield is not null and passes_analysts and passes_profit as is_ranked
    from traded
)

select
    index_id,
    basket_number,
    security_id,
    is_forced_in,
    is_forced_out,
    is_incumbent,
    is_chosen_class,
    liquidity_rank,
    {{ rank_among('is_ranked', 'index_id, basket_number', 'dividend_yield desc, ' ~ tie_break()) }} as yield_rank
from screened
