select
    {{ security_code('security_id') }} as security_id,
    cast(trade_date as date) as trade_date,
    cast(close as double) as close,
    cast(traded_value as double) as traded_value,
    cast(volume as double) as volume,
    cast(special_quote as double) as special_quote,
    cast(base_price as double) as base_price,
    case when exchange is null then 'tokyo' else coalesce({{ exchange_name('exchange') }}, 'tokyo') end as exchange
from {{ input_table('prices') }}
