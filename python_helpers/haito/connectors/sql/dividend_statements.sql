-- What each filing says of one fiscal year's dividends: the current year's, and in a full-year report the next one's.
-- `payments` holds the four quarter-ends. A blank is not zero, unless the other payments add up to the annual figure.
-- A corrected report that repeats its old figures is no news, and must not undo a revision made in between.
with stated as (
    select
        filing_number,
        year_start,
        year_end,
        is_full_year as is_result,
        if(
            is_full_year, coalesce(paid_per_unit, paid_annual), coalesce(forecast_per_unit, forecast_annual)
        ) as annual,
        [paid_q1, paid_q2, paid_q3, coalesce(paid_per_unit, paid_q4)] as paid,
        [
            coalesce(paid_q1, forecast_q1),
            coalesce(paid_q2, forecast_q2),
            coalesce(paid_q3, forecast_q3),
            coalesce(paid_per_unit, paid_q4, forecast_per_unit, forecast_q4, if(is_reit, annual, null))
        ] as payments
    from filings
    union all by name
    select
        filing_number,
        coming_year_start as year_start,
        coming_year_end as year_end,
        false as is_result,
        coalesce(next_per_unit, next_annual) as annual,
        [next_q1, next_q2, next_q3, coalesce(next_per_unit, next_q4, if(is_reit, annual, null))] as payments
    from filings
),

news as (
    select
        stated.*,
        filings.security_id,
        filings.known_date,
        filings.is_report,
        filings.period_end,
        stated.annual - coalesce(list_sum(stated.payments), 0) as remainder
    from stated
    inner join filings using (filing_number)
    where stated.annual is not null or list_count(stated.payments) > 0
    qualify
        not filings.is_report
        or (stated.annual, stated.payments) is distinct from lag((stated.annual, stated.payments)) over (
            partition by filings.security_id, filings.document_type, filings.period_end, stated.year_end
            order by stated.filing_number
        )
)

select
    * exclude (payments, remainder),
    if(abs(remainder) < 0.005, list_transform(payments, lambda payment: coalesce(payment, 0)), payments) as payments
from news
