{# An array of the given expressions. #}
{% macro array_of(items) -%}
    {{ return(adapter.dispatch('array_of', 'haito')(items)) }}
{%- endmacro %}

{% macro default__array_of(items) -%}
    [{{ items | join(', ') }}]
{%- endmacro %}

{% macro spark__array_of(items) -%}
    array({{ items | join(', ') }})
{%- endmacro %}

{# An array with nothing in it. #}
{% macro empty_array(item_type='string') -%}
    {{ return(adapter.dispatch('empty_array', 'haito')(item_type)) }}
{%- endmacro %}

{% macro default__empty_array(item_type) -%}
    cast([] as {{ item_type }}[])
{%- endmacro %}

{% macro spark__empty_array(item_type) -%}
    cast(array() as array<{{ item_type }}>)
{%- endmacro %}

{# An array of the integers from first to last. #}
{% macro whole_numbers(first, last) -%}
    {{ return(adapter.dispatch('whole_numbers', 'haito')(first, last)) }}
{%- endmacro %}

{% macro default__whole_numbers(first, last) -%}
    generate_series({{ first }}, {{ last }})
{%- endmacro %}

{% macro spark__whole_numbers(first, last) -%}
    {#- Left to itself, Spark counts down to a smaller number. -#}
    filter(sequence(cast({{ first }} as bigint), cast({{ last }} as bigint)), number -> {{ first }} <= {{ last }})
{%- endmacro %}

{# A struct, from a mapping of names to expressions. Structs sort by their fields, in order. #}
{% macro record(fields) -%}
    {{ return(adapter.dispatch('record', 'haito')(fields)) }}
{%- endmacro %}

{% macro default__record(fields) -%}
    struct_pack({% for name, value in fields.items() %}{{ name }} := {{ value }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{% macro spark__record(fields) -%}
    named_struct({% for name, value in fields.items() %}'{{ name }}', {{ value }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{# A struct of the columns that have these names. #}
{% macro record_of(names) -%}
    {{ haito.record(dict(zip(names, names))) }}
{%- endmacro %}

{# A struct of nulls, from a mapping of names to types. #}
{% macro empty_record(types) -%}
    {%- set nulls = {} -%}
    {%- for name, type in types.items() %}{% do nulls.update({name: 'cast(null as ' ~ type ~ ')'}) %}{% endfor -%}
    {{ haito.record(nulls) }}
{%- endmacro %}

{# Aggregate: the values of the rows that meet a condition, in ascending order of expressions that are not null. #}
{% macro collect_in_order(value, order_by, condition=none) -%}
    {{ return(adapter.dispatch('collect_in_order', 'haito')(value, order_by, condition)) }}
{%- endmacro %}

{% macro default__collect_in_order(value, order_by, condition) -%}
    list({{ value }} order by {{ order_by }}){{ ' filter (where ' ~ condition ~ ')' if condition }}
{%- endmacro %}

{% macro spark__collect_in_order(value, order_by, condition) -%}
    {%- set only = ' filter (where ' ~ condition ~ ')' if condition else '' -%}
    case
        when count(*){{ only }} > 0 then transform(
            sort_array(collect_list(struct(struct({{ order_by }}) as place, {{ value }} as item)){{ only }}),
            placed -> placed.item
        )
    end
{%- endmacro %}

{# The number of items. #}
{% macro array_length(items) -%}
    {{ return(adapter.dispatch('array_length', 'haito')(items)) }}
{%- endmacro %}

{% macro default__array_length(items) -%}
    len({{ items }})
{%- endmacro %}

{% macro spark__array_length(items) -%}
    array_size({{ items }})
{%- endmacro %}

{# The item at a position, counted from 1, or null if there is none. #}
{% macro array_item(items, position) -%}
    {{ return(adapter.dispatch('array_item', 'haito')(items, position)) }}
{%- endmacro %}

{% macro default__array_item(items, position) -%}
    list_extract({{ items }}, {{ position }})
{%- endmacro %}

{% macro spark__array_item(items, position) -%}
    get({{ items }}, cast({{ position }} as integer) - 1)
{%- endmacro %}

{# The first so many items. The size must not be negative. #}
{% macro array_head(items, size) -%}
    {{ return(adapter.dispatch('array_head', 'haito')(items, size)) }}
{%- endmacro %}

{% macro default__array_head(items, size) -%}
    list_slice({{ items }}, 1, {{ size }})
{%- endmacro %}

{% macro spark__array_head(items, size) -%}
    slice({{ items }}, 1, cast({{ size }} as integer))
{%- endmacro %}

{# The items for which a condition holds. #}
{% macro array_where(items, name, condition) -%}
    {{ return(adapter.dispatch('array_where', 'haito')(items, name, condition)) }}
{%- endmacro %}

{% macro default__array_where(items, name, condition) -%}
    list_filter({{ items }}, lambda {{ name }}: {{ condition }})
{%- endmacro %}

{% macro spark__array_where(items, name, condition) -%}
    filter({{ items }}, {{ name }} -> {{ condition }})
{%- endmacro %}

{# An expression of each item. #}
{% macro array_each(items, name, expression) -%}
    {{ return(adapter.dispatch('array_each', 'haito')(items, name, expression)) }}
{%- endmacro %}

{% macro default__array_each(items, name, expression) -%}
    list_transform({{ items }}, lambda {{ name }}: {{ expression }})
{%- endmacro %}

{% macro spark__array_each(items, name, expression) -%}
    transform({{ items }}, {{ name }} -> {{ expression }})
{%- endmacro %}

{# The items that are among the others, in their own order. An engine may drop repeats. #}
{% macro array_within(items, others) -%}
    {{ return(adapter.dispatch('array_within', 'haito')(items, others)) }}
{%- endmacro %}

{% macro default__array_within(items, others) -%}
    {{ haito.array_where(items, 'kept', 'array_contains(' ~ others ~ ', kept)') }}
{%- endmacro %}

{# Not with a lambda, in which Spark would work out the others again for each item. #}
{% macro spark__array_within(items, others) -%}
    array_intersect({{ items }}, {{ others }})
{%- endmacro %}

{# The items that are not among the others, in their own order. An engine may drop repeats. #}
{% macro array_without(items, others) -%}
    {{ return(adapter.dispatch('array_without', 'haito')(items, others)) }}
{%- endmacro %}

{% macro default__array_without(items, others) -%}
    {{ haito.array_where(items, 'other', 'not array_contains(' ~ others ~ ', other)') }}
{%- endmacro %}

{% macro spark__array_without(items, others) -%}
    array_except({{ items }}, {{ others }})
{%- endmacro %}

{# The items in their order, without repeats. #}
{% macro array_first_of_each(items) -%}
    {{ return(adapter.dispatch('array_first_of_each', 'haito')(items)) }}
{%- endmacro %}

{% macro default__array_first_of_each(items) -%}
    list_select(
        {{ items }}, list_sort(list_distinct(list_transform({{ items }}, lambda item: list_position({{ items }}, item))))
    )
{%- endmacro %}

{% macro spark__array_first_of_each(items) -%}
    array_distinct({{ items }})
{%- endmacro %}

{# Whether two arrays share an item. #}
{% macro arrays_meet(items, others) -%}
    {{ return(adapter.dispatch('arrays_meet', 'haito')(items, others)) }}
{%- endmacro %}

{% macro default__arrays_meet(items, others) -%}
    list_has_any({{ items }}, {{ others }})
{%- endmacro %}

{% macro spark__arrays_meet(items, others) -%}
    arrays_overlap({{ items }}, {{ others }})
{%- endmacro %}

{# The sum of an array of doubles, or null if it is empty. #}
{% macro array_total(items) -%}
    {{ return(adapter.dispatch('array_total', 'haito')(items)) }}
{%- endmacro %}

{% macro default__array_total(items) -%}
    list_sum({{ items }})
{%- endmacro %}

{% macro spark__array_total(items) -%}
    aggregate({{ items }}, cast(null as double), (total, term) -> coalesce(total + term, total, term))
{%- endmacro %}

{# The product of an array of doubles. #}
{% macro array_product(items) -%}
    {{ return(adapter.dispatch('array_product', 'haito')(items)) }}
{%- endmacro %}

{% macro default__array_product(items) -%}
    list_product({{ items }})
{%- endmacro %}

{% macro spark__array_product(items) -%}
    aggregate({{ items }}, cast(null as double), (total, term) -> coalesce(total * term, total, term))
{%- endmacro %}

{# In a select list: one row for each item. #}
{% macro one_row_each(items) -%}
    {{ return(adapter.dispatch('one_row_each', 'haito')(items)) }}
{%- endmacro %}

{% macro default__one_row_each(items) -%}
    unnest({{ items }})
{%- endmacro %}

{% macro spark__one_row_each(items) -%}
    explode({{ items }})
{%- endmacro %}
