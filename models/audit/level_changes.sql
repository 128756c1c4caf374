-- How this build's levels differ from the history's latest: each level that is new, restated or withdrawn. An index
-- that is not built and a day after `haito_as_of` are left as they stand. Synthetic and real levels are never compared.
with levels as (
    select * from {{ ref('index_levels') }}
),

built as (
    select * from {{ ref('index_runs') }}
    where is_built
),

published as (
    select
        index_id,
        trade_date,
        return_type,
        level,
        vintage_number
    from {{ relation_of('fct_level_vintages') }}
    where
        data_source = (select horizon.data_source from {{ ref('market_horizon') }} as horizon)
        and index_id in (select built.index_id from built)
        and trade_date <= {{ as_of_date() }}
    qualify row_number() over (partition by index_id, trade_date, return_type order by vintage_number desc) = 1
)

select
    index_id,
    trade_date,
    return_type,
    coalesce(published.vintage_number, 0) + 1 as vintage_number,
    levels.level,
    published.level as previous_level,
    (levels.level / nullif(published.level, 0) - 1) * 1e4 as change_bp
from levels
full outer join published using (index_id, trade_date, return_type)
-- Sums of doubles vary with the order of their terms.
where
    (levels.level is null) <> (published.level is null)
    or abs(levels.level - published.level) > 1e-9 * published.level
