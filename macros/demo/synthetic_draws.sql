{# A draw between 0 and 1, fixed by the seed, a label and the key columns. Unlike hash(), MD5 outlives an upgrade. #}
{% macro synthetic_uniform(label, keys) -%}
    (md5_number_lower(concat('{{ synthetic_setting("seed") }}:{{ label }}:', concat_ws(':', {{ keys }}))) % 1000000 / 1e6)
{%- endmacro %}

{# A bell-shaped draw: logistic, with mean 0 and a deviation near 1, cut off at about 3. #}
{% macro synthetic_bell(label, keys) -%}
    (ln(1 / (0.005 + 0.99 * {{ synthetic_uniform(label, keys) }}) - 1) / 1.7)
{%- endmacro %}

{# One element of a list, each as likely as the next. #}
{% macro synthetic_choice(label, keys, options) -%}
    list_extract({{ options }}, 1 + cast(floor({{ options | length }} * {{ synthetic_uniform(label, keys) }}) as integer))
{%- endmacro %}
