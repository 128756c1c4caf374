-- A review selects 50, 70, 50 or 100 names. It may select fewer only if it passed over no one who could have had a
-- seat; fct_data_quality then warns. TSE's seats are by portfolio.
with rules as (
    select * from {{ ref('index_rules') }}
),

reviews as (
    select * from {{ ref('index_baskets') }}
),

cuts as (
    select * from {{ ref('review_cuts') }}
),

constituents as (
    select * from {{ ref('basket_weights') }}
),

counted as (
    select
        index_id,
        basket_number,
        portfolio,
        1 as selected,
        0 as passed_over
    from constituents
    union all
    select
        index_id,
        basket_number,
        portfolio,
        0 as selected,
        outranked_count as passed_over
    from cuts
),

counts as (
    select
        index_id,
        basket_number,
        counted.portfolio,
        sum(counted.selected) as selected,
        sum(counted.passed_over) as passed_over,
        max(case
            when counted.portfolio <= 2 then rules.stock_count
            when counted.portfolio > 2 then rules.reit_count
            else rules.member_count
        end) as seats
    from counted
    inner join rules using (index_id)
    inner join reviews using (index_id, basket_number)
    where reviews.basket_kind = 'review' and reviews.basket_source = 'review'
    group by index_id, basket_number, counted.portfolio
)

select * from counts
where selected > seats or (selected < seats and passed_over > 0)
