"""What was known of each security on each day. Input numbers are read as the exact decimals they print as."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import prod
from operator import itemgetter

from reference import days

TOKYO = "tokyo"
BASES = ["ifrs", "jgaap_consolidated", "us_gaap", "jgaap_parent"]
CAPITAL_CHANGES = ["capital_return", "spin_off", "rights", "split"]  # in the order in which they apply


@cache
def decimal(number):
    return Fraction(Decimal(str(number)))


def exact(number):
    return decimal(number) if isinstance(number, float) else number


class Row(dict):
    """An input row whose columns are attributes. An absent column is None."""

    def __getattr__(self, column):
        return exact(self.get(column))


@dataclass
class Ending:
    """How a listing ends. `ratio` of the heir's shares and `cash` replace each share on the `completion` day."""

    kind: str
    day: date
    completion: date
    heir: str | None
    ratio: Fraction | None
    cash: Fraction
    announced: date | None


@dataclass
class Forecast:
    period_end: date
    dps: Fraction  # for twelve months, per share of the day on which it was asked for
    year_end_dps: Fraction | None
    analysts: int


def ex_price(price, action):
    """The previous close, as it stands once a change of capital has gone ex."""
    if action.action_type == "split":
        return price / action.ratio
    if action.action_type == "rights":
        return (price + action.ratio * action.amount) / (1 + action.ratio)
    return price - action.amount


def holds(spell, day):
    return spell["start_date"] <= day < (spell.get("end_date") or date.max)


def latest(rows, day):
    return max((row for row in rows if row["effective_date"] <= day), key=itemgetter("effective_date"), default=None)


class Market:
    def __init__(self, tables):
        self.tables = defaultdict(list, {name: list(map(Row, tables[name])) for name in tables.keys() - {"prices"}})
        self.rows = defaultdict(list)
        for name, rows in self.tables.items():
            for row in rows:
                self.rows[name, row.security_id].append(row)
        self.codes = sorted({row.security_id for row in self.tables["securities"]})

        self.quotes = defaultdict(lambda: defaultdict(dict))  # code -> exchange -> day -> row
        for row in tables["prices"]:
            self.quotes[row["security_id"]][row.get("exchange") or TOKYO][row["trade_date"]] = row
        dates = {row["trade_date"] for row in tables["prices"]}
        self.days = days.between(min(dates), max(dates))
        self.series = {}

        self.changes = defaultdict(list)
        self.endings = {}
        for action in self.tables["corporate_actions"]:
            day = days.on_or_after(action.ex_date)
            if action.action_type in CAPITAL_CHANGES and not self.is_between_listings(action.security_id, day):
                self.changes[action.security_id, day].append(action)
        self.splits = defaultdict(list)
        for (code, day), actions in self.changes.items():
            self.splits[code] += [(day, action.ratio) for action in actions if action.action_type == "split"]
            actions.sort(key=lambda action: CAPITAL_CHANGES.index(action.action_type))
        for action in self.tables["corporate_actions"]:
            if action.action_type not in CAPITAL_CHANGES:
                self.endings[action.security_id] = self.read_ending(action)

        self.dividends = defaultdict(list)
        for row in self.tables["dividends"]:
            self.dividends[row.security_id, days.on_or_after(row.ex_date)].append(row)

    # Corporate actions

    def is_between_listings(self, code, day):
        ends = [action for action in self.rows["corporate_actions", code] if action.action_type not in CAPITAL_CHANGES]
        return any(end.ex_date <= day < (end.effective_date or end.ex_date) for end in ends)

    def read_ending(self, action):
        kind, heir, day = action.action_type, action.related_security_id, days.on_or_after(action.ex_date)
        announced = None if kind == "delisting" else action.known_date
        if action.ratio is None or heir not in self.codes:
            kind = "delisting"
        elif self.price(heir, days.shift(day, -1), composite=True) is None:
            kind = "share_transfer"
        completion = days.on_or_after(action.effective_date or day)
        return Ending(kind, day, completion, heir, action.ratio, action.amount or 0, announced)

    def capital_changes(self, code, day):
        return self.changes.get((code, day), [])

    def split_factor(self, code, basis, day):
        """How many shares of `day` one share of the day `basis` is."""
        if day < basis:
            return 1 / self.split_factor(code, day, basis)
        return prod((ratio for ex_date, ratio in self.splits[code] if basis < ex_date <= day), start=Fraction(1))

    # Prices

    def price(self, code, day, composite=False):
        """Tokyo's price or, if `composite`, the primary exchange's. None before the first."""
        return exact(self.prices(code, composite).get(day))

    def prices(self, code, composite):
        exchanges = self.quotes[code]
        composite = composite and set(exchanges) != {TOKYO}
        if (code, composite) not in self.series:
            series, price = {}, None
            for day in self.days:
                row = exchanges.get(self.primary_exchange(code, day) if composite else TOKYO, {}).get(day)
                quote = row and (row.get("special_quote") or row.get("close") or row.get("base_price"))
                if quote:
                    price = quote
                elif price:
                    for action in self.capital_changes(code, day):
                        price = ex_price(exact(price), action)
                if price:
                    series[day] = price
            self.series[code, composite] = series
        return self.series[code, composite]

    def primary_exchange(self, code, day):
        if len(self.quotes[code]) == 1:
            return next(iter(self.quotes[code]))
        window = days.between(days.shift(day, -60), day - days.DAY)

        def activity(exchange):
            rows = self.quotes[code][exchange]
            trades = [rows[d] for d in window if d in rows and rows[d].get("close")]
            volume = sum(trade.get("volume") or trade.get("traded_value") or 0 for trade in trades)
            return len(trades), volume, exchange == TOKYO

        return max((name for name, rows in self.quotes[code].items() if min(rows) <= day), key=activity, default=TOKYO)

    def average_traded_value(self, code, first, last, composite=False):
        priced = self.prices(code, composite)
        window = [day for day in days.between(first, last) if day in priced]
        books = [rows for exchange, rows in self.quotes[code].items() if composite or exchange == TOKYO]
        trades = [rows[day] for rows in books for day in window if day in rows]
        total = sum(t.get("traded_value") or (t.get("close") or 0) * t.get("volume", 0) for t in trades)
        return Fraction(total) / len(window) if window else 0

    # Facts as of a day

    def security(self, code, day):
        return latest(self.rows["securities", code], day)

    def is_listed(self, code, day):
        ending = self.endings.get(code)
        return self.security(code, day) is not None and (ending is None or day < ending.day)

    def is_member(self, universe, code, day):
        return any(spell["universe_id"] == universe and holds(spell, day) for spell in self.rows["memberships", code])

    def has_universe(self, universe, day):
        return any(row["universe_id"] == universe and row["start_date"] <= day for row in self.tables["memberships"])

    def leaves(self, universe, code, day):
        return self.is_member(universe, code, days.shift(day, -1)) and not self.is_member(universe, code, day)

    def designations(self, code, *kinds):
        return [spell for spell in self.rows["designations", code] if spell.designation in kinds]

    def share_count(self, code, day):
        row = latest(self.rows["shares", code], day)
        return row.shares_outstanding * self.split_factor(code, row.effective_date, day) if row else 0

    def float_cap(self, code, day, composite=False):
        row = latest(self.rows["shares", code], day)
        free_float = 1 if row is None or row.free_float_ratio is None else row.free_float_ratio
        return (self.price(code, day, composite) or 0) * self.share_count(code, day) * free_float

    def accounts(self, code, day):
        """One report for each period known on the day, the latest period first."""
        known = [row for row in self.rows["financials", code] if row.known_date <= day]
        known.sort(key=lambda row: (-BASES.index(row.accounting_basis or "jgaap_consolidated"), row.known_date))
        best = {row.fiscal_period_end: row for row in known}
        return [best[end] for end in sorted(best, reverse=True)]

    def forecasts(self, code, day, provider):
        """One forecast for each period that is still open on the day, the earliest period first."""
        reported = {row["fiscal_period_end"] for row in self.rows["financials", code] if row["known_date"] <= day}
        oldest = days.add_months(day, -3)
        periods = defaultdict(list)
        for row in self.rows["dividend_forecasts", code]:
            end = row["fiscal_period_end"]
            if row["known_date"] <= day and end >= oldest and end not in reported:
                periods[end].append(row)

        def preference(row):
            return row["provider"] != provider, row["provider"] != "company", day - row["known_date"], row["provider"]

        return [self.restate(min(periods[end], key=preference), day) for end in sorted(periods)]

    def forecast(self, code, day, provider):
        return next(iter(self.forecasts(code, day, provider)), None)

    def restate(self, row, day):
        security = self.security(row.security_id, day) or Row()
        months = row.period_months or security.fiscal_period_months or (6 if security.security_type == "reit" else 12)
        splits = self.split_factor(row.security_id, row.share_basis_date or row.known_date, day)
        for action in self.rows["corporate_actions", row.security_id] if row.share_basis_date else []:
            ex_date = days.on_or_after(action.ex_date)
            is_allowed_for = action.action_type == "split" and row.known_date < ex_date <= row.share_basis_date
            if is_allowed_for and self.is_between_listings(row.security_id, ex_date):
                splits /= action.ratio
        return Forecast(row.fiscal_period_end, row.dps / splits * 12 / months, row.year_end_dps, row.analyst_count or 0)

    def year_end_month(self, code, day, forecast):
        return self.security(code, day).fiscal_year_end_month or (forecast and forecast.period_end.month)
