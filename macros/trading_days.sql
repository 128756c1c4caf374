{# Business-day arithmetic, as lookups in the calendar. Past either end of it the answer is null. #}

{#
    Joins the trading day `days` trading days after `day`, as `alias`. From a closed day, count from the one before or,
    where `day` dates an event, from the one after.
#}
{% macro join_trading_day(alias, day, days, is_event=false) -%}
    left join {{ ref('market_calendar') }} as {{ alias }}_origin
        on {{ day }} = {{ alias }}_origin.calendar_date
    left join (select * from {{ ref('market_calendar') }} where is_trading_day) as {{ alias }}
        on {{ alias }}_origin.day_number + {{ days }}
            {%- if is_event %} + case when {{ alias }}_origin.is_trading_day then 0 else 1 end{% endif %}
            = {{ alias }}.day_number
{%- endmacro %}


{# The day itself if Tokyo trades on it, else the next on which it does. A day outside the calendar stays as it is. #}
{% macro trading_day_from(day) -%}
    coalesce((
        select max(days.trading_date_from)
        from {{ ref('market_calendar') }} as days
        where days.calendar_date = {{ day }}
    ), {{ day }})
{%- endmacro %}
