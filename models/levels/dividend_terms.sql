-- How each rulebook books its members' dividends. A true-up that `counts_in_points` keeps the index points that it was
-- worth on the ex-date, and any other its yen.
{{ rulebook_rows(
    'true_ups',
    [
        'index_id', 'rulebook', 'security_id', 'ex_date', 'index_shares', 'ex_date_dps', 'actual_dps', 'true_up_date',
        'counts_in_points', 'is_in_price_index'
    ]
) }}
