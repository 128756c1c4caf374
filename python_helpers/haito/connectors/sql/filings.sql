-- J-Quants' summaries in the order of their disclosure, with what each document is.
select
    *,
    row_number() over (order by known_date, known_time, disclosure_number, security_id, document_type) as filing_number,
    document_type like '%FinancialStatements%' as is_report,
    document_type like 'FYFinancialStatements%' as is_full_year,
    document_type like '%REIT%' as is_reit,
    coalesce(stated_year_start, cast(year_end + interval 1 day - to_months(if(is_reit, 6, 12)) as date)) as year_start
from jquants_summaries
where year_end is not null
