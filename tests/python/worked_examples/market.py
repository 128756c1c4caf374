"""Turn examples into one market's input tables, and read an example's index back from the build."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

import pandas as pd
import pytest

from .facts import BLOOMBERG, FIRST_DAY, LAST_DAY, NIKKEI, OPENING_DAY, REVIEWS, TSE, listed, opening

HOLIDAYS = ["2025-07-21", "2025-08-11", "2025-09-15", "2025-09-23", "2025-10-13", "2025-11-03"]
TRADING_DAYS = [day for day in pd.bdate_range(FIRST_DAY, LAST_DAY).strftime("%Y-%m-%d") if day not in HOLIDAYS]

USUAL_FACTS = [listed("A", 1000), listed("B", 2000), opening(A=600, B=200)]
USUAL_PARAMETERS = {
    NIKKEI: {"min_members": 0, "liquidity_bands": 1},  # other examples' securities must not top it up or outrank it
    BLOOMBERG: {"review_interval_months": 12},  # no review until December
}
ENDINGS = ["delisting", "merger", "share_transfer"]


def index_id(number):
    return f"example_{number}"


def rows_of(example, number):
    """(table, row) pairs. Security A of example 123 has the code 123A."""
    settings = {"base_value": 1000} | USUAL_PARAMETERS.get(example.based_on, {})
    closes, delisting_days, rows = defaultdict(dict), {}, []
    for fact in USUAL_FACTS + example.facts:
        values = fact.values
        if fact.kind == "parameters":
            settings |= values
        elif fact.kind == "opening":
            basket = values
        elif fact.kind == "close":
            closes[values["security_id"]][values["day"]] = values["price"]
        else:
            rows.append((fact.kind, values))
            if values.get("action_type") in ENDINGS:
                delisting_days[values["security_id"]] = values["ex_date"]

    for parameter, value in settings.items():
        rows.append(("index_variants", {"based_on": example.based_on, "parameter": parameter, "value": value}))
    for name, amount in basket["amounts"].items():
        rows.append(
            ("opening_constituents", {"as_of_date": OPENING_DAY, "security_id": name, basket["column"]: amount})
        )
    for name, steps in closes.items():
        rows.append(("securities", {"security_id": name, "effective_date": min(steps), "security_type": "common"}))
        for day in TRADING_DAYS:
            if min(steps) <= day < delisting_days.get(name, "9999"):
                price = steps[max(step for step in steps if step <= day)]
                rows.append(("prices", {"security_id": name, "trade_date": day, "close": price, "traded_value": 1e6}))

    for table, values in rows:
        codes = {column: f"{number}{name}" for column, name in values.items() if column.endswith("security_id")}
        is_by_index = table in ("index_variants", "overrides") or table.startswith("opening")
        yield table, values | codes | ({"index_id": index_id(number)} if is_by_index else {})


@dataclass
class Index:
    """What the marts say of one example."""

    connection: object
    number: int
    based_on: str

    @property
    def index_id(self):
        return index_id(self.number)

    @property
    def review(self):
        return REVIEWS[self.based_on]

    def select(self, columns, mart, condition="true"):
        """Rows with securities by their letters, and dates as text."""
        query = f"select {columns} from {mart} where index_id = '{self.index_id}' and {condition} order by all"
        return [tuple(map(self._plain, values)) for values in self.connection.execute(query).fetchall()]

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
