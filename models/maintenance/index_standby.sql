-- The ranked outsiders who may join between reviews, from every rulebook that has any.
{{ rulebook_rows('standby', {
    'index_id': 'string', 'ranking_month': 'date', 'security_id': 'string', 'yield_rank': 'bigint',
    'barred_from': 'date'
}) }}
