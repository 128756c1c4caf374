select
    cast(index_id as string) as index_id,
    cast(base_date as date) as base_date,
    cast(portfolio as integer) as portfolio,
    cast(weight_percent as double) as weight_percent
from {{ input_table('portfolio_weights') }}
