-- The payments of each statement, with the one that its annual figure implies.
-- What the interims leave is the year-end payment, once each interim is known, has passed, or was not paid last year.
-- A report that gives an interim alone takes it from the last annual figure. With the year-end payment given, what is
-- left is the half-year's. After a split the annual figure may add the interims as paid or restated: the reading
-- nearer to the last year-end figure holds. Before one, nothing says which shares it is per, and nothing is implied.
with results as (
    select * from written_payments
    where is_result
    qualify count(amount) over (partition by filing_number, year_end) > 0
),

last_years as (
    select
        security_id,
        year_end + 1 as year_start,
        quarter,
        arg_max(coalesce(amount, 0), filing_number) > 0 as was_paid_last_year
    from results
    group by all
),

compared as (
    select
        written_payments.*,
        last_years.was_paid_last_year
    from written_payments
    left join last_years using (security_id, year_start, quarter)
),

carried as (
    select
        *,
        last_value(amount ignore nulls) over so_far as latest_amount,
        max(known_date) filter (amount is not null) over so_far as latest_date,
        bool_or(is_actual and amount is not null) over so_far as is_paid,
        latest_amount is not null
        or bool_or(is_result or (is_report and period_end >= record_date)) over so_far is true
        or not coalesce(was_paid_last_year, quarter in (2, 4)) as is_settled
    from compared
    window so_far as (partition by security_id, year_start, quarter order by filing_number)
),

rebased as (
    select
        *,
        least(latest_date, ex_date - 1) as latest_basis,
        least(known_date, max(ex_date) over (partition by filing_number, year_end) - 1) as year_basis
    from carried
),

restated as (
    select
        *,
        latest_amount / split_factor(security_id, latest_basis, least(known_date, ex_date - 1)) as as_paid,
        latest_amount / split_factor(security_id, latest_basis, year_basis) as on_year_basis
    from rebased
),

years as (
    select
        filing_number,
        year_end,
        security_id,
        year_start,
        known_date,
        is_report,
        annual,
        max(ex_date) as last_ex_date,
        max(amount) filter (quarter = 4) as year_end_amount,
        coalesce(sum(as_paid) filter (quarter < 4), 0) as interims,
        coalesce(sum(on_year_basis) filter (quarter < 4), 0) as restated_interims,
        coalesce(sum(as_paid) filter (quarter in (1, 3)), 0) as odd_quarters,
        coalesce(max(on_year_basis) filter (quarter = 4), max(on_year_basis)) as expected_amount,
        bool_and(is_settled or quarter = 4) as are_interims_settled,
        bool_and(is_settled or quarter in (2, 4)) as are_odd_quarters_settled,
        bool_and(is_paid or quarter = 4 or coalesce(latest_amount, 0) = 0) as are_interims_paid,
        bool_or(amount <> written_amount) as has_restated
    from restated
    group by all
),

standing as (
    select
        *,
        -- The last annual figure stands for as long as only reports follow it, and none gives the year-end payment.
        last_value(
            case when year_end_amount is not null or annual is not null or not is_report then filing_number end
            ignore nulls
        ) over (partition by security_id, year_end order by filing_number) as annual_filing
    from years
),

remainders as (
    select
        standing.*,
        if(stated.year_end_amount is null, stated.annual, null) as total,
        round(total - standing.interims, 6) as plain_remainder,
        round(total - standing.restated_interims, 6) as restated_remainder,
        if(
            standing.has_restated
            or plain_remainder <= 0
            or is_nearer(greatest(restated_remainder, 0), greatest(plain_remainder, 0), standing.expected_amount),
            restated_remainder,
            plain_remainder
        ) as remainder,
        split_factor(
            standing.security_id, least(stated.known_date, standing.last_ex_date - 1), standing.last_ex_date - 1
        )
        = 1 as is_past_splits
    from standing
    left join years as stated on standing.annual_filing = stated.filing_number and standing.year_end = stated.year_end
),

implied as (
    select
        filing_number,
        year_end,
        are_interims_settled,
        if(
            is_past_splits and are_interims_settled and (remainder > 0 or (remainder = 0 and are_interims_paid)),
            remainder,
            null
        ) as implied_year_end,
        if(
            are_odd_quarters_settled
            and months_spanned(year_start, year_end) = 12
            and split_factor(security_id, year_start, greatest(known_date, year_end)) = 1,
            round(annual - year_end_amount - odd_quarters, 6),
            null
        ) as implied_half_year
    from remainders
)

select
    carried.* exclude (amount),
    implied.are_interims_settled,
    coalesce(
        carried.amount,
        case
            when carried.quarter = 4 then implied.implied_year_end
            when carried.quarter = 2 and not carried.is_paid and implied.implied_half_year >= 0
                then implied.implied_half_year
        end
    ) as amount
from carried
inner join implied using (filing_number, year_end)
