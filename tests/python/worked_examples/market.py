"""Turn examples into one market's input tables, and read an example's index back from the build."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby

import pytest

from .facts import BLOOMBERG, NIKKEI, REVIEWS, TSE, close, opening, trading_days

USUAL_PARAMETERS = {
    NIKKEI: {"min_members": 0, "liquidity_bands": 1},  # other examples' securities must not top it up or outrank it
    BLOOMBERG: {"review_interval_months": 12},  # no review until December
}
ENDINGS = ["delisting", "merger", "share_transfer"]
CODE_COLUMNS = ("security_id", "issuer_id", "fund_id")
BY_INDEX = ["funds", "index_variants", "official_baskets", "opening_constituents", "opening_levels", "overrides"]
BY_INDEX += ["published_constituents", "published_levels"]


def index_id(number, is_variant=False):
    return f"{'variant' if is_variant else 'example'}_{number}"


def rows_of(example, number):
    """(table, row) pairs. Security A of example 123 has the code 123A."""
    market = example.market
    usual_facts = [close("A", market.first_day, 1000), close("B", market.first_day, 2000), opening(A=600, B=200)]
    settings = {"base_value": 1000} | USUAL_PARAMETERS.get(example.based_on, {})
    closes, is_listed_from, companies, rows = defaultdict(dict), defaultdict(dict), defaultdict(dict), []
    for fact in usual_facts + example.facts:
        values, name = fact.values, fact.values.get("security_id")
        if fact.kind == "parameters":
            settings |= values
        elif fact.kind == "opening":
            basket = values
        elif fact.kind == "variant":
            own = {"index_id": index_id(number, is_variant=True)}
            no_change = {"based_on": index_id(number), "parameter": "base_value", "value": 1000}
            rows += [("index_variants", own | no_change), *_opening_rows(market, "index_shares", values, **own)]
        elif fact.kind == "company":
            companies[name] |= values
        elif fact.kind == "close":
            closes[name][values["day"]] = {"close": values["close"], "traded_value": values["traded_value"]}
        else:
            rows.append((fact.kind, values))
            if fact.kind == "securities":
                is_listed_from[name][values["effective_date"]] = True
            elif values.get("action_type") in ENDINGS:
                is_listed_from[name][values["ex_date"]] = False

    for parameter, value in settings.items():
        rows.append(("index_variants", {"based_on": example.based_on, "parameter": parameter, "value": value}))
    rows += _opening_rows(market, **basket)
    for name, steps in closes.items():
        usual = {"effective_date": min(steps), "security_type": "common", "fiscal_year_end_month": 3}
        rows.append(("securities", {"security_id": name} | usual | companies[name]))
        for day in trading_days(min(steps), market.last_day):
            if _on(day, {min(steps): True} | is_listed_from[name]):
                rows.append(("prices", {"security_id": name, "trade_date": day} | _on(day, steps)))

    for table, values in rows:
        codes = {column: f"{number}{name}" for column, name in values.items() if column.endswith(CODE_COLUMNS)}
        yield table, ({"index_id": index_id(number)} if table in BY_INDEX else {}) | values | codes


def _opening_rows(market, column, amounts, **values):
    values |= {"as_of_date": market.opening_day}
    return [("opening_constituents", values | {"security_id": name, column: each}) for name, each in amounts.items()]


def _on(day, steps):
    return steps[max(step for step in steps if step <= day)]


@dataclass
class Index:
    """What the marts say of one example."""

    connection: object
    number: int
    based_on: str
    is_variant: bool = False

    @property
    def index_id(self):
        return index_id(self.number, self.is_variant)

    @property
    def variant(self):
        return replace(self, is_variant=True)

    @property
    def review(self):
        return REVIEWS[self.based_on]

    def select(self, columns, mart, condition="true"):
        """Rows with securities by their letters, and dates as text."""
        query = f"select {columns} from {mart} where index_id = '{self.index_id}' and {condition} order by all"
        return [tuple(map(self._plain, values)) for values in self.connection.execute(query).fetchall()]

    def decided(self, column, names, mart="fct_review_decisions", condition="true"):
        """The column for each of these securities at the example's one review, or None for one with no row."""
        rows = self.select(f"security_id, {column}", mart, f"security_id like '{self.number}%' and {condition}")
        found = {name: pytest.approx(cell, rel=1e-12) if isinstance(cell, float) else cell for name, cell in rows}
        return {name: found.get(name) for name in names}

    def sources(self):
        """Each run of days whose baskets came from one source, as its first day and that source."""
        days = self.select("trade_date, basket_source", "fct_index_levels", "return_type = 'price'")
        return [next(run) for _, run in groupby(days, key=lambda day: day[1])]

    def findings(self, check):
        return [message for (message,) in self.select("message", "fct_data_quality", f"check_name = '{check}'")]

    def shares(self, day):
        held = self.select("security_id, index_shares", "fct_daily_constituents", f"trade_date = '{day}'")
        return pytest.approx(dict(held), rel=1e-12)

    def divisor(self, day):
        return self._on(day, "divisor", "price")

    def level(self, day, return_type="price"):
        return self._on(day, "level", return_type)

    def published(self, level):
        """Nikkei and the TSE show two decimals."""
        return round(level, 2) if self.based_on in (NIKKEI, TSE) else level

    def moves(self, return_type="price"):
        """The days on which the level changed."""
        has_moved = f"return_type = '{return_type}' and abs(daily_return) > 1e-12"
        return [day for (day,) in self.select("trade_date", "fct_index_levels", has_moved)]

    def events(self):
        return self.select("effective_date, security_id, event_type", "fct_index_events")

    def _on(self, day, column, return_type):
        ((value,),) = self.select(column, "fct_index_levels", f"trade_date = '{day}' and return_type = '{return_type}'")
        return pytest.approx(value, rel=1e-12)

    def _plain(self, value):
        if isinstance(value, date):
            return value.isoformat()
        return value.removeprefix(str(self.number)) if isinstance(value, str) else value
