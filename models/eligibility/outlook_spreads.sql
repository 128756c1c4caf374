-- How far each security may move by the coming review, as standard deviations of logarithms. A cut is set by other
-- stocks, so only a move against them counts. docs/outlook.md says how the three constants were measured.
{% set daily_move = 0.013 %}
{% set change_at_renewal = 0.15 %}
{% set daily_mishaps = 0.00015 %}

with calendar as (
    select * from {{ ref('market_calendar') }}
),

securities as (
    select * from {{ ref('review_securities') }}
),

forecasts as (
    select * from {{ ref('review_forecasts') }}
    where period_number = 1
),

outlooks as (
    select
        dates.index_id,
        dates.basket_number,
        dates.snapshot_id,
        dates.cutoff_date,
        greatest(review_day.day_number - today.day_number, 1) as days
    from {{ ref('review_dates') }} as dates
    inner join calendar as today on dates.base_date = today.calendar_date
    inner join calendar as review_day on dates.cutoff_date = review_day.calendar_date
    where dates.is_latest
)

select
    outlooks.index_id,
    outlooks.basket_number,
    security_id,
    {{ daily_move }} * sqrt(outlooks.days) as price_spread,
    sqrt(
        power({{ daily_move }}, 2) * outlooks.days + case
            when forecasts.has_lapsed or {{ results_due('forecasts.period_end') }} < outlooks.cutoff_date
                then power({{ change_at_renewal }}, 2)
            else 0
        end
    ) as yield_spread,
    exp(-{{ daily_mishaps }} * outlooks.days) as no_mishap_chance
from outlooks
inner join securities using (snapshot_id)
left join forecasts using (snapshot_id, security_id)
