-- A rule that could not be applied says so.
with names as (
    select
        security_id,
        max_by(name, effective_date) as name
    from {{ ref('market_securities') }}
    where name is not null
    group by security_id
),

absences as (
    select
        absences.*,
        absences.security_id || coalesce(' ' || names.name, '') as company
    from {{ ref('absent_inputs') }} as absences
    left join names on absences.security_id = names.security_id
),

payers as (
    select * from {{ ref('unranked_payers') }}
),

inputs as (
    select
        index_id,
        check_name,
        input_name,
        consequence,
        split_part(input_name, '.', 1) as input_table,
        min(first_date) as first_date,
        {{ only_value('security_id') }} as only_security_id,
        case
            when count(security_id) = 1 then ' for ' || min(security_id)
            when count(security_id) > 1
                then ' ' || {{ sentence('for {count of securities: count(security_id)}, such as {min(company)}') }}
            else ''
        end as for_whom
    from absences
    group by index_id, check_name, input_name, consequence
)

select
    {{ finding(
        'warning', '{check_name}', '{input_table}',
        '{index_id} is short of {input_name}{for_whom}, from {first_date}. {consequence}',
        index_id='index_id', security_id='only_security_id', day='first_date'
    ) }}
from inputs

union all
select
    {{ finding(
        'warning', 'payer_without_forecast', 'dividend_forecasts',
        "{security_id} has no forecast at {count of reviews: count(*)} of {index_id} from {min(base_date)}, so it has no
        yield to be ranked by, though {case when min_by(is_member, base_date) then 'it is a member' else 'its last
        dividends yield enough for a seat' end}. Give a forecast, such as its last dividends under a provider name of
        your own.",
        index_id='index_id', security_id='security_id', day='min(base_date)'
    ) }}
from payers
group by index_id, security_id
