"""Why is a stock in, and what changes next?"""

import duckdb
import pandas as pd
import pytest
from plot import AS_OF, BLOOMBERG, FUND_SIZE, NEXT_DAY, NIKKEI, NOMURA, PROVIDERS, TSE
from pytest import approx


def by_code(rows, column):
    return rows.set_index("security_id")[column].to_dict()


def test_a_name_that_is_out_on_a_screen_is_out_on_the_first_that_it_fails(mart):
    key = ["index_id", "base_date", "security_id"]
    screens, decisions = mart("fct_review_screens"), mart("fct_review_decisions").set_index(key)
    assert not screens.duplicated([*key, "screen"]).any()
    assert screens.groupby(key).ngroups == len(decisions)
    assert screens.requirement.notna().all()
    first_failures = screens[~screens.is_passed].sort_values("screen_number").groupby(key).screen.first()
    screened_out = decisions[~decisions.is_selected & ~decisions.reason.isin(["outranked", "outside_buffer"])].reason
    assert screened_out.to_dict() == first_failures[~decisions.is_selected[first_failures.index]].to_dict()
    assert screened_out.to_dict() == screens[screens.is_deciding].set_index(key).screen.to_dict()


def test_a_month_ahead_the_outlook_is_what_a_review_on_that_day_selects(mart):
    outlook = mart("fct_review_outlook", index_id="top_ten_in_july").query("expected_action in ('add', 'keep')")
    review = mart("fct_review_constituents", index_id="top_ten_in_june", base_date=AS_OF)
    assert by_code(outlook, "expected_weight") == approx(by_code(review, "target_weight"))
    assert len(outlook) == 10
    assert set(outlook.next_base_date) == {pd.Timestamp("2026-07-31")}


def test_on_a_base_date_the_outlook_is_that_review(mart, demo_build):
    actions = {(True, True): "keep", (True, False): "add", (False, True): "delete", (False, False): "out"}
    review = mart("fct_review_decisions", of=demo_build, index_id=BLOOMBERG, base_date=AS_OF)
    expected = {row.security_id: actions[row.is_selected, row.was_member] for row in review.itertuples()}
    assert by_code(mart("fct_review_outlook", index_id=BLOOMBERG), "expected_action") == expected


def test_the_cut_divides_those_with_a_seat_from_those_without(mart, demo_build):
    outlook = pd.concat([mart("fct_review_outlook"), mart("fct_review_outlook", of=demo_build)])
    seated = outlook.query("expected_action in ('add', 'keep') and reason != 'override_include'")
    unseated = outlook.query("reason in ('outranked', 'outside_buffer')")
    assert seated.ranks_inside_cut.min(skipna=False) == 0
    assert unseated.ranks_inside_cut.max(skipna=False) == -1
    assert seated.yield_above_cut.min() == 0
    assert unseated[unseated.portfolio.isna()].yield_above_cut.max() <= 0


def test_a_member_is_measured_against_the_buffer(mart):
    outlook = mart("fct_review_outlook", index_id=BLOOMBERG).dropna(subset="yield_rank").set_index("yield_rank")
    members = outlook.query("expected_action in ('keep', 'delete')")
    assert members.ranks_inside_cut.tolist() == (75 - members.index).tolist()
    assert members.yield_above_cut.tolist() == approx((members.dividend_yield - outlook.dividend_yield[75]).tolist())


def has_seat(ranked, code, price_move, seats, top_rank, buffer_rank, is_open_to_members):
    """The three steps of a review with a buffer, once one price has moved."""
    yields = ranked.dividend_yield.where(ranked.index != code, ranked.dividend_yield / (1 + price_move))
    queue = []
    for rank, each in enumerate(yields.sort_values(ascending=False, kind="stable").index, start=1):
        is_member = ranked.is_member[each]
        steps = [rank <= top_rank, is_member and rank <= buffer_rank, is_open_to_members or not is_member]
        if ranked.competes[each] and any(steps):
            queue.append((steps.index(True), rank, each))
    return code in [each for *_, each in sorted(queue)[:seats]]


@pytest.mark.parametrize(
    ("index_id", "rules"),
    [(NIKKEI, (50, 25, 100, False)), (NOMURA, (70, 50, 90, False)), (BLOOMBERG, (50, 25, 75, True))],
)
def test_a_price_that_moves_just_past_the_cut_turns_the_outcome(mart, demo_build, index_id, rules):
    outlook = mart("fct_review_outlook", of=demo_build, index_id=index_id).set_index("security_id")
    ranked = outlook.dropna(subset="yield_rank").sort_values("yield_rank")
    ranked["is_member"] = ranked.expected_action.isin(["keep", "delete"])
    ranked["is_seated"] = ranked.expected_action.isin(["keep", "add"])
    ranked["competes"] = ranked.is_seated | ranked.reason.isin(["outranked", "outside_buffer"])
    near = ranked[ranked.price_move_to_cut.abs().between(1e-9, 0.2)]
    assert set(near.is_seated) == {True, False}
    for code, row in near.iterrows():
        outcomes = [has_seat(ranked, code, row.price_move_to_cut * share, *rules) for share in (0.999, 1.001)]
        assert outcomes == [row.is_seated, not row.is_seated], code


def test_a_large_company_just_outside_group_a_faces_its_edge(mart, demo_build):
    stocks = mart("fct_review_outlook", of=demo_build, index_id=TSE, portfolio=1)
    outside = stocks.query("yield_group == 'B' and expected_action in ('out', 'delete') and price_move_to_cut < 0")
    assert set(outside.deciding_cut) == {"yield_group"}
    assert outside.yield_at_cut.tolist() == approx(
        [stocks.query("yield_group == 'A'").dividend_yield.min()] * len(outside)
    )


@pytest.mark.parametrize(("index_id", "seats"), [(NIKKEI, 50), (NOMURA, 70), (BLOOMBERG, 50), (TSE, 100)])
def test_probabilities_add_up_to_the_seats(mart, demo_build, index_id, seats):
    outlook = mart("fct_review_outlook", of=demo_build, index_id=index_id)
    assert outlook.probability.between(0, 1).all()
    assert outlook.probability.sum() == approx(seats, abs=2 if index_id == TSE else 0.05)
    assert outlook.probability.between(0.1, 0.9).any()


def test_the_outlook_grows_surer_up_to_the_base_date(mart, demo_build):
    def doubt(outlook):
        return (outlook.probability * (1 - outlook.probability)).sum()

    eve, far = (mart("fct_review_outlook", index_id=TSE, **build) for build in ({}, {"of": demo_build}))
    assert set(eve.trading_days_left) == {1}
    assert 0 < doubt(eve) < doubt(far) / 3
    on_the_day = mart("fct_review_outlook", index_id=BLOOMBERG)
    assert on_the_day.probability.tolist() == on_the_day.expected_action.isin(["add", "keep"]).tolist()


def test_trades_are_in_days_of_traded_value(mart, data):
    prices = (
        duckdb.read_parquet(str(data / "prices.parquet")).filter(f"trade_date between '2026-01-01' and '{AS_OF}'").df()
    )
    days = sorted(prices.trade_date.unique())[-60:]
    window = prices[prices.trade_date.isin(days) & (prices.exchange.fillna("tokyo") == "tokyo")]
    traded = window.groupby("security_id").traded_value.sum() / 60
    held = by_code(mart("fct_daily_constituents", index_id=TSE, trade_date=AS_OF), "weight")
    trades = mart("fct_review_outlook", index_id=TSE).query("expected_action != 'out'")
    assert set(trades.expected_action) == {"add", "delete", "keep"}
    for row in trades.itertuples():
        value = (row.expected_weight - held.get(row.security_id, 0)) * FUND_SIZE
        assert (row.trade_value, row.days_to_trade) == approx((value, abs(value) / traded[row.security_id]))


def test_the_pro_forma_runs_from_the_announcement_and_becomes_the_basket(mart):
    pro_forma = mart("fct_pro_forma_constituents", index_id=NIKKEI, base_date="2026-05-29")
    assert sorted(set(pro_forma.trade_date)) == list(pd.bdate_range("2026-06-16", "2026-06-29"))
    at_swap = pro_forma[pro_forma.trade_date == "2026-06-29"]
    old, new = (mart("fct_daily_constituents", index_id=NIKKEI, trade_date=day) for day in ("2026-06-29", AS_OF))
    assert by_code(at_swap.query("action != 'add'"), "current_weight") == approx(by_code(old, "weight"))
    assert by_code(at_swap.query("action != 'delete'"), "index_shares") == by_code(new, "index_shares")


def test_a_pending_basket_shows_only_once_it_is_announced(mart):
    announced = mart("fct_pro_forma_constituents", index_id="announced", effective_date="2026-07-10")
    assert announced.groupby(announced.trade_date.dt.day).weight.sum().to_dict() == approx({26: 1, 29: 1, 30: 1})
    assert mart("fct_pro_forma_constituents", index_id=BLOOMBERG, base_date=AS_OF).empty


@pytest.mark.parametrize("index_id", PROVIDERS)
def test_the_next_day_opens_with_the_known_split_and_not_the_secret_one(mart, demo_build, cast, index_id):
    columns = ["index_shares", "opening_price"]
    opening = mart("fct_next_day_constituents", index_id=index_id, trade_date=NEXT_DAY).set_index("security_id")
    expected = mart("fct_daily_constituents", of=demo_build, index_id=index_id, trade_date=NEXT_DAY)
    expected = expected.set_index("security_id")[columns]
    expected.loc[expected.index == cast.members[0]] *= [2, 1 / 2]
    pd.testing.assert_frame_equal(opening[columns].sort_index(), expected.sort_index())
    (level,) = mart("fct_index_levels", index_id=index_id, trade_date=AS_OF, return_type="price").level
    assert (opening.index_shares * opening.opening_price / opening.divisor).sum() == approx(level, abs=0.005)


def test_the_day_after_a_swap_opens_with_the_new_basket(mart):
    new = mart("fct_pro_forma_constituents", index_id="swaps_tonight", trade_date=AS_OF)
    assert "add" in set(new.action)
    opening = mart("fct_next_day_constituents", index_id="swaps_tonight")
    assert by_code(opening, "weight") == approx(by_code(new.query("action != 'delete'"), "weight"))


def test_upcoming_actions_are_those_known_by_the_day(mart, cast):
    known, _, undated = cast.members[:3]
    upcoming = mart("fct_upcoming_actions", index_id=TSE).fillna({"ratio": 0, "amount": 0})
    planted = upcoming[upcoming.security_id.isin(cast.members[:3])].astype({"ex_date": str})
    assert set(planted[["security_id", "action_type", "ex_date", "ratio", "amount"]].itertuples(index=False)) == {
        (known, "split", NEXT_DAY, 2, 0),
        (known, "designation", "2026-07-03", 0, 0),  # four trading days after the alert
        (known, "dividend", "2026-07-15", 0, 10),  # the forecast, as the actual is not out
        (known, "rights", "2026-09-01", 0.1, 100),
        (undated, "designation", "2026-07-03", 0, 0),  # a Saturday's alert counts from Monday
        (undated, "split", "2026-07-30", 4, 0),
    }
