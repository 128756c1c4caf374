-- The price of each stock that trades outside Tokyo, from the exchange that is chosen for the day.
{{ rulebook_rows('primary_exchanges', {
    'series_id': 'string', 'security_id': 'string', 'trade_date': 'date', 'primary_exchange': 'string',
    'price': 'double', 'traded_value': 'double'
}) }}
