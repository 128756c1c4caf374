-- No target weight passes its cap (Nikkei 4(4)③, Nomura 3.3.2, TSE II.4(2) step 1), if there are names enough for it.
with constituents as (
    select * from {{ ref('basket_weights') }}
),

rules as (
    select * from {{ ref('index_rules') }}
),

capped as (
    select
        index_id,
        constituents.basket_number,
        constituents.security_id,
        constituents.target_weight / nullif(coalesce(constituents.portfolio_weight, 1), 0) as weight,
        case
            when constituents.portfolio <= 2 then rules.stock_issue_cap
            when constituents.portfolio > 2 then rules.reit_issue_cap
            else rules.weight_cap
        end as cap,
        count(nullif(constituents.target_weight, 0))
            over (partition by index_id, constituents.basket_number, constituents.portfolio) as names
    from constituents
    inner join rules using (index_id)
)

-- Where the names only just suffice, whole weight factors cannot all be at the cap exactly.
select * from capped
where weight > case when names * cap > 1 + 1e-9 then cap + 1e-12 when cap is not null then 1.001e0 / names end
