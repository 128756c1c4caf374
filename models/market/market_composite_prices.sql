-- The price of each stock that trades outside Tokyo, from the exchange that is chosen for the day.
{{ rulebook_rows(
    'primary_exchanges', ['series_id', 'security_id', 'trade_date', 'primary_exchange', 'price', 'traded_value']
) }}
