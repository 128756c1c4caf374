-- J-Quants' summaries in the order of their disclosure, with what each document is.
-- A period with no stated start has the usual length or, if its end has been moved, follows the last one reported.
with numbered as (
    select
        *,
        row_number()
            over (order by known_date, known_time, disclosure_number, security_id, document_type)
            as filing_number,
        document_type like '%FinancialStatements%' as is_report,
        document_type like 'FYFinancialStatements%' as is_full_year,
        document_type like '%REIT%' as is_reit,
        if(is_reit, 6, 12) as usual_months
    from jquants_summaries
    where year_end is not null
),

continued as (
    select
        *,
        max(year_end) filter (is_full_year) over (
            partition by security_id order by filing_number rows between unbounded preceding and 1 preceding
        ) + 1 as unreported_start,
        months_spanned(unreported_start, year_end) as unreported_months
    from numbered
)

select
    * exclude (unreported_start, unreported_months),
    coalesce(
        stated_year_start,
        if(unreported_months between 1 and 18 and unreported_months % usual_months <> 0, unreported_start, null),
        cast(year_end + interval 1 day - to_months(usual_months) as date)
    ) as year_start,
    coalesce(next_year_start, year_end + 1) as coming_year_start,
    coalesce(next_year_end, cast(year_end + 1 + to_months(usual_months) as date) - 1) as coming_year_end
from continued
