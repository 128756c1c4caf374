select
    index_id,
    trade_date,
    return_type,
    level,
    daily_return,
    drawdown,
    market_value,
    divisor,
    is_trading_day,
    data_source,
    basket_source
from {{ ref('index_levels') }}
