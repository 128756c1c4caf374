{#
    Prices rows that have a `path` (see synthetic_companies) and a `day_number`, before dividends and corporate actions.
    The market, the sector and the company each read the tape from their own place, so any day can be priced alone.
    Adds `swing`, the log distance from the trend, `path_price`, and `luck`, a draw between 0 and 1 for the day.
#}
{% macro synthetic_on_path(rows) -%}
    select
        {{ rows }}.*,
        0.009 * market.walk + 0.006 * sector.walk + {{ rows }}.path.volatility * own.walk as swing,
        {{ rows }}.path.price * exp({{ rows }}.path.drift * {{ rows }}.day_number + swing) as path_price,
        own.luck
    from {{ rows }}
    inner join {{ ref('synthetic_tape') }} as market on {{ rows }}.day_number = market.place
    inner join {{ ref('synthetic_tape') }} as sector on {{ rows }}.day_number + {{ rows }}.path.sector_place = sector.place
    inner join {{ ref('synthetic_tape') }} as own on {{ rows }}.day_number + {{ rows }}.path.own_place = own.place
{%- endmacro %}

{# A price on the exchange's tick. #}
{% macro synthetic_on_tick(price) -%}
    case
        when {{ price }} <= 3000 then greatest(round({{ price }}), 1)
        when {{ price }} <= 5000 then round({{ price }} / 5) * 5
        when {{ price }} <= 30000 then round({{ price }} / 10) * 10
        else round({{ price }} / 100) * 100
    end
{%- endmacro %}
