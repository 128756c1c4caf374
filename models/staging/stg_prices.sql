select
    security_id,
    trade_date,
    close,
    traded_value,
    volume,
    special_quote,
    base_price,
    case when exchange is null then 'tokyo' else {{ exchange_name('exchange') }} end as exchange
from {{ input_table('prices') }}
