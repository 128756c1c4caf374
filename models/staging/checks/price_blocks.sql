-- One pass over the prices, for the checks and the listings: a summary of each security's nine-week blocks, which shows
-- the few rows worth a second look. Faults and `quoted_days` count on any day. Prices count up to `haito_as_of`.
with prices as (
    select * from {{ ref('stg_prices') }}
),

days as (
    select
        security_id,
        exchange,
        trade_date,
        {{ day_block('trade_date') }} as block_number,
        {{ day_bit('trade_date') }} as day_bit,
        {{ first_fault(cell_faults('prices')) }} as fault_number,
        {{ quoted_price() }} is not null as has_price,
        {{ traded_value() }} is not null as has_traded_value,
        case when trade_date <= {{ as_of_date() }} then {{ quoted_price() }} end as price
    from prices
)

select
    security_id,
    exchange,
    block_number,
    min(trade_date) as first_row_date,
    max(trade_date) as last_row_date,
    -- A day that comes twice sets its bit once.
    count(fault_number) > 0 or count(*) > bit_count(bit_or(day_bit)) as has_fault,
    bit_or(case when has_price then day_bit else 0 end) as quoted_days,
    bit_or(case when has_traded_value then day_bit else 0 end) as valued_days,
    count(price) as price_count,
    min(price) as low,
    max(price) as high,
    max(case when price is not null then trade_date end) as last_date,
    max_by(price, case when price is not null then trade_date end) as last_price
from days
group by security_id, exchange, block_number
