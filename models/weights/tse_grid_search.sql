-- TSE II.4(2) step 2 where no Python model runs: the search of haito.optimiser, over every set of whole percents.
with yields as (
    select * from {{ ref('tse_portfolio_yields') }}
),

percents as (
    select {{ one_row_each(whole_numbers(1, 97)) }} as weight_percent
),

stock_percents as (
    select
        yields.index_id,
        yields.basket_number,
        percents.weight_percent
    from yields
    inner join percents on percents.weight_percent between yields.stock_percent_min and yields.stock_percent_max
),

grid as (
    select
        yields.*,
        one.weight_percent as percent_1,
        two.weight_percent as percent_2,
        three.weight_percent as percent_3,
        100 - one.weight_percent - two.weight_percent - three.weight_percent as percent_4
    from yields
    inner join stock_percents as one using (index_id, basket_number)
    inner join stock_percents as two using (index_id, basket_number)
    inner join percents as three on three.weight_percent between yields.reit_percent_min and yields.reit_percent_max
),

quarters as (
    select
        grid.*,
        percent_1 * yield_1 + percent_3 * yield_3 as odd_quarters,
        percent_2 * yield_2 + percent_4 * yield_4 as even_quarters
    from grid
    where percent_4 between reit_percent_min and reit_percent_max
),

{% set gap = comparable('abs(odd_quarters - even_quarters)') %}
best as (
    select * from quarters
    qualify row_number() over (
        partition by index_id, basket_number
        order by
            case
                when {{ gap }} <= {{ comparable('quarter_tolerance * (odd_quarters + even_quarters)') }} then 0
                else {{ gap }}
            end,
            power(percent_1 - stock_percent_target, 2) + power(percent_2 - stock_percent_target, 2)
            + power(percent_3 - reit_percent_target, 2) + power(percent_4 - reit_percent_target, 2),
            percent_1, percent_2, percent_3
    ) = 1
)

{% for portfolio in [1, 2, 3, 4] %}
    select
        index_id,
        basket_number,
        {{ portfolio }} as portfolio,
        percent_{{ portfolio }} as weight_percent
    from best
    {{ 'union all' if not loop.last }}
{% endfor %}
