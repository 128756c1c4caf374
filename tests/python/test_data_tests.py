"""dbt's data tests must fail when a result is wrong. Each case damages a copy of the demo, then undoes it."""

import pytest

WEIGHTS = "main_workings.basket_weights"


def one_row(condition, table=WEIGHTS):
    return f"rowid = (select min(rowid) from {table} where {condition})"


def change(condition, assignment):
    return f"update {WEIGHTS} set {assignment} where {one_row(condition)}"


NIKKEI, NOMURA, BLOOMBERG, TSE = INDICES = [
    f"index_id = '{index_id}'" for index_id in ("nikkei_hdy50", "nomura_hd70_tdw", "bloomberg_jxfd50", "tse_df100")
]
A_DAILY_ROW = one_row(TSE, "fct_daily_constituents")
A_REBALANCE = """(index_id, trade_date) in (
    select index_id, max(effective_date) from fct_index_events where event_type = 'rebalance' group by index_id)"""

DAMAGE = {
    "selection_fills_its_seats": [
        *(f"delete from {WEIGHTS} where {one_row(index)}" for index in INDICES),
        f"insert into {WEIGHTS} from {WEIGHTS} where {one_row(NOMURA)}",
        change("portfolio = 1", "portfolio = 2"),
    ],
    "weights_sum_to_one": [change(BLOOMBERG, "target_weight = target_weight + 1e-6")],
    "daily_weights_sum_to_one": [f"delete from fct_daily_constituents where {A_DAILY_ROW}"],
    "daily_constituents_have_a_key": [
        f"insert into fct_daily_constituents from fct_daily_constituents where {A_DAILY_ROW}",
        *(
            f"update fct_daily_constituents set {column} = null where {A_DAILY_ROW}"
            for column in ("index_id", "trade_date", "security_id")
        ),
    ],
    "weights_keep_to_their_caps": [
        change(NIKKEI, "target_weight = 0.050001"),
        change(NOMURA, "target_weight = 0.050001"),
        change("portfolio = 1", "target_weight = 0.20001 * portfolio_weight"),
        change("portfolio = 3", "target_weight = 0.50001 * portfolio_weight"),
    ],
    "coefficients_are_in_range": [
        *(change(TSE, f"coefficient = {value}") for value in (0, 10, 0.123456, "null")),
        "update main_workings.index_changes set coefficient_after = 10 where event_type = 'coefficient_review'",
    ],
    "no_event_moves_a_level": [
        f"update main_workings.daily_divisors set divisor = divisor * (1 + 1e-7) where {index} and {A_REBALANCE}"
        for index in INDICES
    ],
}


@pytest.mark.parametrize(
    ("name", "damage"),
    [pytest.param(name, damage, id=f"{name}-{n}") for name, cases in DAMAGE.items() for n, damage in enumerate(cases)],
)
def test_fails_on_damage(compiled, demo_copy, name, damage):
    test = compiled[name]
    assert test["config"]["severity"].lower() == "error"
    assert demo_copy.execute(test["compiled_code"]).fetchall() == []
    demo_copy.execute(damage)
    assert demo_copy.execute(test["compiled_code"]).fetchall() != []
