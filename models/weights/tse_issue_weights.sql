-- TSE II.4(2) steps 1 and 3: within its portfolio, an issue weighs as its market cap on the base date, up to a cap.
with selection as (
    select * from {{ ref('tse_selection') }}
    where reason is not null
),

rules as (
    select * from {{ ref('index_rules') }}
),

members as (
    select
        selection.*,
        selection.market_cap as size,
        case when selection.is_reit then rules.reit_issue_cap else rules.stock_issue_cap end as cap
    from selection
    inner join rules on selection.index_id = rules.index_id
),

capped as (
    {{ cap_weights('members', ['index_id', 'basket_number', 'portfolio']) }}
)

select
    capped.*,
    members.cap as weight_cap,
    members.dividend_yield
from capped
inner join members using (index_id, basket_number, security_id)
