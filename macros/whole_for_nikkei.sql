{# Nikkei 4(4): a weight factor is a whole number, truncated. Other rulebooks keep fractions of a share. #}
{% macro whole_for_nikkei(shares) -%}
    case when rulebook = 'nikkei' then {{ haito.round_down(shares) }} else {{ shares }} end
{%- endmacro %}
