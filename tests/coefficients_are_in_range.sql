-- TSE II.4(1): a coefficient lies from 0.00001 to 9.99999, in steps of 0.00001, at a review and after any reset.
with coefficients as (
    select
        index_id,
        baskets.base_date as set_on,
        weights.security_id,
        weights.coefficient
    from {{ ref('basket_weights') }} as weights
    inner join {{ ref('index_baskets') }} as baskets using (index_id, basket_number)
    where weights.portfolio is not null
    union all
    select
        index_id,
        effective_date as set_on,
        security_id,
        coefficient_after as coefficient
    from {{ ref('index_changes') }}
    where event_type = 'coefficient_review'
),

in_units as (
    select
        coefficients.*,
        rules.max_coefficient,
        coefficients.coefficient * power(10, rules.coefficient_decimals) as units
    from coefficients
    inner join {{ ref('index_rules') }} as rules using (index_id)
)

select * from in_units
where
    coefficient is null
    or round(units) < 1
    or coefficient > max_coefficient + 1e-12
    or abs(units - round(units)) > 1e-4
