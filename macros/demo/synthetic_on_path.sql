{#
    Prices rows that have a `path` (see synthetic_companies) and a `day_number`, before dividends and corporate actions.
    The market, the sector and the company each read the tape from their own place, so any day can be priced alone.
    Adds `swing`, the log distance from the trend, `path_price`, and `luck`, a draw between 0 and 1 for the day.
#}
{% macro synthetic_on_path(rows) -%}
    select
        {{ rows }}.*,
        0.009 * tape.walk[day_number]
        + 0.006 * tape.walk[day_number + path['sector_place']]
        + path['volatility'] * tape.walk[day_number + path['own_place']] as swing,
        path['price'] * exp(path['drift'] * day_number + swing) as path_price,
        tape.draws[day_number + path['own_place']] as luck
    from {{ rows }}
    cross join {{ ref('synthetic_tape') }} as tape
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
