-- Members that a build has no price for: those of a given basket on its day, and those of a parent index at all.
with priced as (
    select
        security_id,
        min(trade_date) as first_date,
        max(trade_date) as last_date
    from final_prices
    where coalesce(close, special_quote, base_price) is not null
    group by all
),

span as (
    select
        min(first_date) as first_date,
        max(last_date) as last_date
    from priced
),

baskets as (
    select * from final_opening_constituents
    union all by name
    select officials.*
    from final_official_baskets as officials
    left join first_baskets using (index_id)
    cross join span
    where officials.as_of_date between coalesce(first_baskets.as_of_date, span.first_date) and span.last_date
)

select
    baskets.index_id as member_of,
    baskets.security_id
from baskets
left join priced using (security_id)
left join final_corporate_actions as endings
    on
        baskets.security_id = endings.security_id
        and endings.action_type in ('merger', 'delisting')
        and priced.last_date < endings.ex_date
        and baskets.as_of_date >= endings.ex_date
where
    coalesce(baskets.index_shares, baskets.weight) > 0
    and (coalesce(priced.first_date > baskets.as_of_date, true) or endings.ex_date is not null)
union
select
    'memberships.' || spells.universe_id as member_of,
    spells.security_id
from final_memberships as spells
anti join priced using (security_id)
cross join span
where spells.start_date <= span.last_date and coalesce(spells.end_date > span.first_date, true)
