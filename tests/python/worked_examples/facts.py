"""The words in which an example states its market. Securities are called A, B, C and D."""

from dataclasses import dataclass

import pytest

NIKKEI, NOMURA, BLOOMBERG, TSE = ALL = ["nikkei_hdy50", "nomura_hd70_tdw", "bloomberg_jxfd50", "tse_df100"]

FIRST_DAY, OPENING_DAY, LAST_DAY = "2025-07-03", "2025-08-01", "2025-11-14"
EVE, DAY = "2025-08-29", "2025-09-01"  # a Friday, and the Monday on which most events happen


@dataclass(frozen=True)
class Review:
    """Parameters that bring one review into the run, and the dates that they give it."""

    parameters: dict
    base_date: str
    rebalance_date: str
    effective_date: str


_TWO_SEATS = {"member_count": 2, "top_rank": 0, "buffer_rank": 1000}
REVIEWS = {
    NIKKEI: Review(
        _TWO_SEATS | {"base_month": 8, "liquidity_months": 1, "weight_cap": 1},
        *("2025-08-29", "2025-09-29", "2025-09-30"),
    ),
    NOMURA: Review(
        _TWO_SEATS
        | {"base_month": 8, "liquidity_trading_days": 20, "weight_cap": 1, "basket_value": 800_000_000}
        | {"float_cap_share": 1, "doe_share": 1},
        *("2025-08-15", "2025-09-09", "2025-09-10"),
    ),
    BLOOMBERG: Review(
        _TWO_SEATS
        | {"review_interval_months": 4, "liquidity_days": 30, "min_analysts": 0, "basket_value": 800_000_000},
        *("2025-08-29", "2025-09-12", "2025-09-16"),
    ),
    TSE: Review({"base_month": 9, "stock_count": 2, "stock_issue_cap": 1}, "2025-09-03", "2025-09-29", "2025-09-30"),
}


@dataclass(frozen=True)
class Fact:
    """A row of an input table, or one of the things that market.py expands into rows."""

    kind: str
    values: dict


@dataclass(frozen=True, eq=False)
class Example:
    based_on: str
    facts: list[Fact]


def example(indices, *facts):
    """Run a test once for each of these indices. A fact may be a list of facts, or a function of the index's Review."""

    def flatten(fact, based_on):
        if callable(fact):
            return flatten(fact(REVIEWS[based_on]), based_on)
        return [fact] if isinstance(fact, Fact) else [each for part in fact for each in flatten(part, based_on)]

    examples = [Example(based_on, flatten(facts, based_on)) for based_on in indices]
    return pytest.mark.parametrize("index", examples, ids=indices, indirect=True)


def row(table, name, **values):
    return Fact(table, {"security_id": name, **values})


def parameters(**values):
    return Fact("parameters", values)


def opening(column="index_shares", **amounts):
    """Replaces the usual basket. With no amounts, the index has no opening rows."""
    return Fact("opening", {"column": column, "amounts": amounts})


def close(name, day, price):
    """The close from that day on, or None for no trade. A security is listed on the day of its first."""
    return row("close", name, day=day, price=price)


def listed(name, price):
    return close(name, FIRST_DAY, price)


def action(action_type, name, ex_date, **terms):
    return row("corporate_actions", name, action_type=action_type, ex_date=ex_date, **terms)


def merger(name, into, delisting_day, merger_day, **terms):
    return action("merger", name, delisting_day, related_security_id=into, effective_date=merger_day, **terms)


def share_transfer(name, into, delisting_day, listing_day, **terms):
    return action("share_transfer", name, delisting_day, related_security_id=into, effective_date=listing_day, **terms)


def dividend(name, ex_date, forecast=None, actual=None, known=None, **values):
    return row(
        "dividends", name, ex_date=ex_date, forecast_dps=forecast, actual_dps=actual, actual_known_date=known, **values
    )


def forecast(name, known_date, dps, **values):
    values |= {"provider": "company", "fiscal_period_end": "2026-03-31"}
    return row("dividend_forecasts", name, known_date=known_date, dps=dps, **values)


def share_count(name, day, count):
    return row("shares", name, effective_date=day, shares_outstanding=count, free_float_ratio=1)


def member(name, *universes, start=FIRST_DAY, end=None):
    return [row("memberships", name, universe_id=universe, start_date=start, end_date=end) for universe in universes]


def designation(name, kind, day, **values):
    return row("designations", name, designation=kind, start_date=day, **values)


def candidate(
    name, price, dividend_yield=0.04, since=FIRST_DAY, parents=("nikkei225", "topix", "topix1000", "bloomberg_japan")
):
    """A company worth ¥400m that passes every screen. At a yield of 4%, each rulebook buys ¥400m of it."""
    return [
        close(name, since, price),
        member(name, *parents, start=since),
        share_count(name, since, 400_000_000 // price),
        forecast(name, since, price * dividend_yield),
        row("financials", name, fiscal_period_end="2025-03-31", known_date="2025-05-12", net_income=1),
    ]


def review_of(*names, base_date=None):
    """A review with two seats. Those named get them by override, as other examples' securities are in the running."""
    return lambda review: [
        parameters(**review.parameters),
        [
            row("overrides", name, action="include", reason="Example", base_date=base_date or review.base_date)
            for name in names
        ],
    ]


# The review sells A and holds 200,000 of B and 800,000 of C.
REVIEW_OF_B_AND_C = [candidate("B", 2000), candidate("C", 500), review_of("B", "C")]
