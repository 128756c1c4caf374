-- A fund for each index. The first has holdings, and the others are new. They are dated before the reviews of June and
-- July, so that a build as of those weeks has orders for a pending review.
select
    funds.fund_id,
    funds.index_id,
    date '2026-04-30' as as_of_date,
    funds.cash
from (
    values
    ('synthetic_income', 'nikkei_hdy50', 25000000),
    ('synthetic_new_70', 'nomura_hd70_tdw', 1000000000),
    ('synthetic_new_50', 'bloomberg_jxfd50', 1000000000),
    ('synthetic_new_100', 'tse_df100', 1000000000)
) as funds (fund_id, index_id, cash)
