select
    fund_id,
    security_id,
    shares
from {{ input_table('fund_holdings') }}
