-- What each review selected, with its weights and shares, from every rulebook.
{{ rulebook_rows(
    'weights',
    [
        'index_id', 'basket_number', 'security_id', 'price', 'uncapped_weight', 'weight_cap', 'is_capped', 'is_cap_met',
        'target_weight', 'index_shares'
    ],
    {
        'nikkei': {'counted_yield_percent': 'double', 'liquidity_factor': 'double'},
        'nomura': {'average_total_dividend': 'double', 'is_provisional': 'boolean'},
        'tse': {
            'portfolio': 'integer', 'portfolio_weight': 'double', 'coefficient': 'double',
            'splits_since_base_date': 'double', 'is_provisional': 'boolean'
        },
    }
) }}
