select
    {{ security_code('security_id') }} as security_id,
    cast(fiscal_period_end as date) as fiscal_period_end,
    cast(known_date as date) as known_date,
    cast(accounting_basis as string) as accounting_basis,
    cast(net_income as double) as net_income,
    cast(recurring_profit as double) as recurring_profit,
    cast(shareholders_equity as double) as shareholders_equity,
    cast(total_dividends as double) as total_dividends
from {{ input_table('financials') }}
