select
    security_id,
    fiscal_period_end,
    known_date,
    accounting_basis,
    net_income,
    recurring_profit,
    shareholders_equity,
    total_dividends
from {{ input_table('financials') }}
