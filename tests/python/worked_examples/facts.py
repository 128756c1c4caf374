"""The words in which an example states its market. Securities are called A, B, C and so on."""

from dataclasses import dataclass
from functools import cache

import pandas as pd
import pytest
from haito.project import seed

NIKKEI, NOMURA, BLOOMBERG, TSE = ALL = ["nikkei_hdy50", "nomura_hd70_tdw", "bloomberg_jxfd50", "tse_df100"]

FIRST_DAY, OPENING_DAY, LAST_DAY = "2025-07-03", "2025-08-01", "2025-11-27"
NEXT_DAY = "2025-11-28"
EVE, DAY = "2025-08-29", "2025-09-01"  # a Friday, and the Monday on which most events happen
PENDING_DAY = "2025-09-05"  # after the base date of each review below, and before its rebalance
HOLIDAYS = [holiday["holiday_date"] for holiday in seed("market_holidays")]


@cache
def trading_days(first, last):
    return list(pd.bdate_range(first, last, freq="C", holidays=HOLIDAYS).strftime("%Y-%m-%d"))


@dataclass(frozen=True)
class Market:
    """The examples of one market share a build."""

    first_day: str
    opening_day: str
    last_day: str


USUAL_MARKET = Market(FIRST_DAY, OPENING_DAY, LAST_DAY)
# Its examples give no forecasts, accounts, share counts or memberships, so it lacks those tables.
BARE_MARKET = Market("2023-12-01", "2023-12-01", "2025-08-29")


@dataclass(frozen=True)
class Review:
    """Parameters that bring one review into the run, the dates that they give it, and whose forecasts come first."""

    parameters: dict
    base_date: str
    rebalance_date: str
    effective_date: str
    provider: str


_TWO_SEATS = {"member_count": 2, "top_rank": 0, "buffer_rank": 10_000}
_NO_LIQUIDITY_CUT = {"liquidity_count": 10_000}
REVIEWS = {
    NIKKEI: Review(
        _TWO_SEATS | {"base_month": 8, "liquidity_months": 1, "weight_cap": 1},
        *("2025-08-29", "2025-09-29", "2025-09-30", "nikkei"),
    ),
    NOMURA: Review(
        _TWO_SEATS
        | _NO_LIQUIDITY_CUT
        | {"base_month": 8, "liquidity_trading_days": 20, "weight_cap": 1, "basket_value": 800_000_000}
        | {"float_cap_share": 1, "doe_share": 1},
        *("2025-08-15", "2025-09-09", "2025-09-10", "nomura"),
    ),
    BLOOMBERG: Review(
        _TWO_SEATS
        | _NO_LIQUIDITY_CUT
        | {"size_count": 10_000}
        | {"review_interval_months": 4, "liquidity_days": 30, "min_analysts": 0, "basket_value": 800_000_000},
        *("2025-08-29", "2025-09-12", "2025-09-16", "bloomberg"),
    ),
    TSE: Review(
        {"base_month": 9, "stock_count": 2, "stock_issue_cap": 1},
        *("2025-09-03", "2025-09-29", "2025-09-30", "toyo_keizai"),
    ),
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
    market: Market


def example(indices, *facts, market=USUAL_MARKET):
    """Run a test once for each of these indices.

    A fact may be a list of facts, a function of the index's Review, or a dict of each index's own.
    """

    def flatten(fact, based_on):
        if isinstance(fact, dict):
            return flatten(fact.get(based_on, []), based_on)
        if callable(fact):
            return flatten(fact(REVIEWS[based_on]), based_on)
        return [fact] if isinstance(fact, Fact) else [each for part in fact for each in flatten(part, based_on)]

    examples = [Example(based_on, flatten(facts, based_on), market) for based_on in indices]
    return pytest.mark.parametrize("index", examples, ids=indices, indirect=True)


def row(table, name, **values):
    return Fact(table, {"security_id": name, **values})


def parameters(**values):
    return Fact("parameters", values)


def opening(column="index_shares", **amounts):
    """Replaces the usual basket. With no amounts, the index has no opening rows."""
    return Fact("opening", {"column": column, "amounts": amounts})


def opening_level(return_type, level, **values):
    return Fact("opening_levels", {"return_type": return_type, "level": level, **values})


def official(day, column="index_shares", **amounts):
    """The provider's basket at that day's close or, with None for each amount, the members that it announced."""
    return [row("official_baskets", name, as_of_date=day, **{column: amount}) for name, amount in amounts.items()]


def variant(**shares):
    """A variant of the example's index that changes no rule. With shares, it has an opening basket of its own."""
    return Fact("variant", shares)


def fund(cash, day=LAST_DAY, **shares):
    """A fund that tracks the example's index, with its holdings at that day's close."""
    holdings = [row("fund_holdings", name, fund_id="F", shares=count) for name, count in shares.items()]
    return [Fact("funds", {"fund_id": "F", "as_of_date": day, "cash": cash}), holdings]


def company(name, **values):
    """Columns of its row in securities. Unless one says otherwise, it is a common stock whose year ends in March."""
    return row("company", name, **values)


def close(name, day, price, traded_value=1e6):
    """The close from that day on, or None for no trade. A security is listed on the day of its first."""
    return row("close", name, day=day, close=price, traded_value=traded_value)


def listed(name, price):
    return close(name, FIRST_DAY, price)


def relisted(name, day):
    """Its prices resume on that day."""
    return row("securities", name, effective_date=day, security_type="common", fiscal_year_end_month=3)


def in_nagoya(name, first, last, price):
    return [row("prices", name, trade_date=day, close=price, exchange="nagoya") for day in trading_days(first, last)]


def action(action_type, name, ex_date, **terms):
    return row("corporate_actions", name, action_type=action_type, ex_date=ex_date, **terms)


def split(name, day, price, ratio=2):
    """The close falls from `price` in proportion."""
    return [action("split", name, day, ratio=ratio), close(name, day, price / ratio)]


def merger(name, into, delisting_day, merger_day, **terms):
    return action("merger", name, delisting_day, related_security_id=into, effective_date=merger_day, **terms)


def share_transfer(name, into, delisting_day, listing_day, **terms):
    return action("share_transfer", name, delisting_day, related_security_id=into, effective_date=listing_day, **terms)


def dividend(name, ex_date, forecast=None, actual=None, known=None, **values):
    return row(
        "dividends", name, ex_date=ex_date, forecast_dps=forecast, actual_dps=actual, actual_known_date=known, **values
    )


def forecast(name, known_date, dps, period_end="2026-03-31", provider="company", **values):
    values |= {"provider": provider, "fiscal_period_end": period_end}
    return row("dividend_forecasts", name, known_date=known_date, dps=dps, **values)


def providers_forecast(*arguments, **values):
    """By the provider that the index's rulebook names."""
    return lambda review: forecast(*arguments, provider=review.provider, **values)


def report(name, period_end="2025-03-31", known_date="2025-05-12", net_income=1, **values):
    return row("financials", name, fiscal_period_end=period_end, known_date=known_date, net_income=net_income, **values)


def share_count(name, day, count, **values):
    return row("shares", name, effective_date=day, shares_outstanding=count, free_float_ratio=1, **values)


def member(name, *universes, start=FIRST_DAY, end=None):
    return [row("memberships", name, universe_id=universe, start_date=start, end_date=end) for universe in universes]


def designation(name, kind, day, **values):
    return row("designations", name, designation=kind, start_date=day, **values)


PARENTS = ("nikkei225", "topix", "topix1000", "bloomberg_japan")


def stock(name, price=1000, since=FIRST_DAY, parents=PARENTS):
    """A company worth ¥400m in every universe, with no forecast and no accounts."""
    return [close(name, since, price), member(name, *parents, start=since), share_count(name, since, 400e6 // price)]


def candidate(name, price=1000, dividend_yield=0.04, since=FIRST_DAY, parents=PARENTS):
    """A stock that passes every screen. At a yield of 4%, each rulebook buys ¥400m of it."""
    return [stock(name, price, since, parents), forecast(name, since, price * dividend_yield), report(name)]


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
NEW_BASKET = {"B": 400e6 / 2000, "C": 400e6 / 500}

# The same review, when it is pending on the last day. It takes effect on 10 December.
PENDING_REVIEW = [
    candidate("B", 2000),
    candidate("C", 500),
    review_of("B", "C", base_date="2025-11-14"),
    parameters(base_month=11),
]
