select
    index_id,
    base_date,
    portfolio,
    weight_percent
from {{ input_table('portfolio_weights') }}
