{#
    Published figures must not depend on binary fractions or on the order of rows. Rounding passes through a decimal
    with a few spare digits, which drops binary noise: 18 / 500 * 100 is 3.60, not 3.5999... Sums are of decimals.
#}

{% macro round_down(value, places=0) -%}
    (floor(cast(({{ value }}) * power(10, {{ places }}) as decimal(38, 7))) / power(10, {{ places }}))
{%- endmacro %}

{# A figure of ten digits or more has its binary noise further left, and needs fewer spare ones. #}
{% macro round_half_up(value, places=0, spare_digits=8) -%}
    (round(cast(({{ value }}) * power(10, {{ places }}) as decimal(38, {{ spare_digits }}))) / power(10, {{ places }}))
{%- endmacro %}

{# Rounded to so many places, and held between one unit of the last place and `largest`. #}
{% macro round_within(value, places, largest) -%}
    least(greatest({{ haito.round_half_up(value, places) }}, power(10, -{{ places }})), {{ largest }})
{%- endmacro %}

{# Index shares, truncated where the parameter `whole_shares` asks for it. #}
{% macro whole_if_asked(shares) -%}
    case when whole_shares then {{ haito.round_down(shares) }} else {{ shares }} end
{%- endmacro %}

{# A ratio to rank or compare by, so that equal ratios tie. #}
{% macro comparable(value) -%}
    round({{ value }}, 12)
{%- endmacro %}

{# `over` is a window clause. Yen need 8 places; pass more for weights and returns. #}
{% macro exact_sum(value, over='', places=8) -%}
    cast(sum(cast({{ value }} as decimal(38, {{ places }}))) {{ over }} as double)
{%- endmacro %}

{# A factor that is not positive is left out: an index with no value is a finding of its own. #}
{% macro running_product(factor, partition_by, order_by) -%}
    exp({{ haito.exact_sum(
        'ln(case when ' ~ factor ~ ' > 0 then ' ~ factor ~ ' else 1 end)',
        'over (partition by ' ~ partition_by ~ ' order by ' ~ order_by ~ ' rows unbounded preceding)',
        places=20
    ) }})
{%- endmacro %}

{#
    The share of the group's total held by the rows ahead. A row is inside a cumulative cut while this is below it.
    The sums are of whole sen, which become doubles far faster than decimals with places do.
#}
{% macro share_ahead(yen, partition_by, order_by) -%}
    {%- set sen = '100 * ' ~ yen -%}
    {%- set ahead = 'over (partition by ' ~ partition_by ~ ' order by ' ~ order_by
        ~ ' rows between unbounded preceding and 1 preceding)' -%}
    {{ haito.comparable(
        'coalesce(' ~ haito.exact_sum(sen, ahead, places=0) ~ ', 0) / nullif('
        ~ haito.exact_sum(sen, 'over (partition by ' ~ partition_by ~ ')', places=0) ~ ', 0)'
    ) }}
{%- endmacro %}

{# Aggregate: the sample standard deviation of daily values, scaled to Tokyo's year of about 245 trading days. #}
{% macro yearly_deviation(value) -%}
    round(stddev_samp({{ value }}) * sqrt(245), 10)
{%- endmacro %}
