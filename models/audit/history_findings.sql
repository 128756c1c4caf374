-- What this build would do to what has been published.
{% set limit_bp = amount_var('haito_max_restatement_bp', none)
    if var('haito_max_restatement_bp', none) is not none else 'cast(null as double)' %}

with horizon as (
    select * from {{ ref('market_horizon') }}
),

published as (
    select
        index_id,
        data_source,
        max(trade_date) as last_date
    from {{ relation_of('fct_level_vintages') }}
    group by index_id, data_source
),

restatements as (
    select
        index_id,
        level is null as is_withdrawn,
        min(trade_date) as first_date,
        max(trade_date) as last_date,
        max(abs(change_bp)) as largest_bp
    from {{ ref('level_changes') }}
    where previous_level is not null
    group by index_id, level is null
),

described as (
    select
        index_id,
        first_date,
        -- No limit allows a level to vanish.
        {{ limit_bp }} is not null and (is_withdrawn or round(largest_bp, 9) > {{ limit_bp }}) as is_over_limit,
        case
            when is_withdrawn
                then {{ sentence('The levels of {index_id} from {first_date} to {last_date} are withdrawn.') }}
            else
                {{ sentence(
                    'The levels of {index_id} from {first_date} to {last_date} are restated, by up to
                    {number: largest_bp} bp.'
                ) }}
        end as what_changed
    from restatements
)

select {{ finding('warning', 'levels_restated', none, '{what_changed}', index_id='index_id', day='first_date') }}
from described
where not is_over_limit

union all
select
    {{ finding(
        'error', 'restatement_over_limit', 'haito_max_restatement_bp',
        '{what_changed} The limit is {number: ' ~ limit_bp ~ '} bp. Check the input and, if it is right, build once
        without the limit.',
        index_id='index_id', day='first_date'
    ) }}
from described
where is_over_limit

union all
select
    {{ finding(
        'error', 'published_index_lost', none,
        '{index_id} is published up to {published.last_date}, but can no longer be built. {runs.skip_reason} To go on
        without it, name the indices to build.',
        index_id='index_id'
    ) }}
from {{ ref('index_runs') }} as runs
inner join published using (index_id)
inner join horizon on published.data_source = horizon.data_source
where not runs.is_built

union all
select
    {{ finding(
        'error', 'synthetic_over_real', 'haito_input_schema',
        'The market is synthetic, but these marts have a real history. Point haito at your tables, or build in another
        schema.'
    ) }}
from horizon
where data_source = 'synthetic' and exists (
    select 1
    from published
    where published.data_source <> 'synthetic'
)
