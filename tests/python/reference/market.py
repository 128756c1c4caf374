"""What was known of each security on each day. Input numbers are read as the exact decimals they print as."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import inf, prod
from operator import itemgetter

from reference import days
from reference.books import Books

TOKYO = "tokyo"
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

    code: str
    kind: str
    day: date
    completion: date
    heir: str | None
    ratio: Fraction | None
    cash: Fraction
    announced: date | None
    until: date  # the last day before the code is listed again

    @property
    def eve(self):
        return days.shift(self.day, -1)


def quote(row):
    return row and (row.get("special_quote") or row.get("close") or row.get("base_price"))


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
        self.seen = Counter()  # how often each rule was used

        ends = [row for row in self.tables["corporate_actions"] if row["action_type"] not in CAPITAL_CHANGES]
        self.relistings = defaultdict(list)
        for action in ends:
            self.relistings[action.security_id] += filter(None, [self.next_listing(action)])
        self.read_capital_changes()
        self.endings, self.transfers = defaultdict(list), defaultdict(list)  # by the code that ends, and by its heir
        for ending in map(self.read_ending, sorted(ends, key=itemgetter("ex_date"))):
            self.endings[ending.code].append(ending)
            if ending.kind == "share_transfer":
                self.transfers[ending.heir].append(ending)
        for spell in self.tables["memberships"] + self.tables["designations"]:
            self.close_with_its_listing(spell)
        for code in self.codes:
            self.find_share_bases(code)

        self.dividends = defaultdict(list)
        for row in self.tables["dividends"]:
            self.dividends[row.security_id, days.on_or_after(row.ex_date)].append(row)
        self.books = Books(self)

    # Changes of capital

    def read_capital_changes(self):
        self.changes, self.splits, self.overtaken_splits = defaultdict(list), defaultdict(list), defaultdict(list)
        self.worthless_rights = set()  # (code, ex-date)
        actions = [row for row in self.tables["corporate_actions"] if row["action_type"] in CAPITAL_CHANGES]
        actions.sort(key=lambda row: (days.on_or_after(row.ex_date), CAPITAL_CHANGES.index(row.action_type)))
        for action in actions:
            code, day = action.security_id, days.on_or_after(action.ex_date)
            is_overtaken = self.is_between_listings(code, day)
            if action.action_type == "split":
                (self.overtaken_splits if is_overtaken else self.splits)[code].append((day, action.ratio))
            if action.action_type == "rights" and action.amount >= (self.previous_close(code, day) or inf):
                self.worthless_rights.add((code, day))
            elif not is_overtaken:
                self.changes[code, day].append(action)

    def is_between_listings(self, code, day):
        ends = [action for action in self.rows["corporate_actions", code] if action.action_type not in CAPITAL_CHANGES]
        return any(end.ex_date <= day < (end.effective_date or end.ex_date) for end in ends)

    def previous_close(self, code, day):
        """The last price on any exchange, on the shares of the day before."""
        eve = days.shift(day, -1)
        for past in reversed(days.between(self.days[0], eve)):
            for exchange in sorted(self.quotes[code], key=lambda name: name != TOKYO):
                if price := quote(self.quotes[code][exchange].get(past)):
                    return exact(price) / self.split_factor(code, past, eve)
        return None

    def capital_changes(self, code, day):
        return self.changes.get((code, day), [])

    def split_factor(self, code, basis, day):
        """How many shares of `day` one share of the day `basis` is."""
        if day < basis:
            return 1 / self.split_factor(code, day, basis)
        return prod((ratio for ex_date, ratio in self.splits[code] if basis < ex_date <= day), start=Fraction(1))

    # Listings, and companies that outlive them

    def next_listing(self, action):
        rows = self.rows["securities", action.security_id]
        later = [row.effective_date for row in rows if row.effective_date > days.on_or_after(action.ex_date)]
        return days.on_or_after(min(later)) if later else None

    def read_ending(self, action):
        kind, heir, day = action.action_type, action.related_security_id, days.on_or_after(action.ex_date)
        announced = None if kind == "delisting" else action.known_date
        if action.ratio is None or heir not in self.codes:
            kind = "delisting"
        elif self.price(heir, days.shift(day, -1), composite=True) is None:
            kind = "share_transfer"
        completion = days.on_or_after(action.effective_date or day)
        until = (self.next_listing(action) or date.max) - days.DAY
        return Ending(
            action.security_id, kind, day, completion, heir, action.ratio, action.amount or 0, announced, until
        )

    def close_with_its_listing(self, spell):
        spell["stated_end"] = spell.end_date
        ending = next((ending for ending in self.endings[spell.security_id] if spell.start_date <= ending.day), None)
        if ending:
            close = ending.completion if spell.universe_id and ending.kind == "share_transfer" else ending.day
            kind = "membership" if spell.universe_id else "designation"
            self.seen[f"{kind} left open until a relisting"] += (spell.end_date or date.max) > ending.until + days.DAY
            spell["end_date"] = min(spell.end_date or close, close)

    def ending(self, code, day):
        """How the code's latest listing on the day ends, or has ended. None if it goes on."""
        for ending in self.endings[code]:
            if day <= ending.until:
                return ending
        return None

    def relisted_on(self, code, day):
        return max((start for start in self.relistings[code] if start <= day), default=date.min)

    def listed_since(self, code, day, composite):
        """The day of the code's latest relisting or, with none, of its first price."""
        relisted = self.relisted_on(code, day)
        return relisted if relisted > date.min else next(iter(self.prices(code, composite)), date.max)

    def is_listed(self, code, day):
        ending = self.ending(code, day)
        return (ending is None or day < ending.day) and self.security(code, day) is not None

    def stays_listed(self, code, first, last):
        return self.is_listed(code, last) and self.relisted_on(code, last) <= first

    def predecessors(self, code, day):
        return [ending for ending in self.transfers[code] if ending.completion <= day]

    def lines(self, code, day):
        """Each chain of share transfers that leads to the company, the oldest link first. The first chain is empty."""
        chains = [()]
        for ending in self.predecessors(code, day):
            chains += [(*line, ending) for line in self.lines(ending.code, ending.day)]
        return chains

    def exchange_ratio(self, line, day):
        """How many of the company's shares of the day one last share of the line's first company has become."""
        last_days = [ending.eve for ending in line[1:]] + [day]
        return prod(
            ending.ratio * self.split_factor(ending.heir, days.shift(ending.completion, -1), last_day)
            for ending, last_day in zip(line, last_days, strict=True)
        )

    def shares_issued_for(self, line, day):
        return self.share_count(line[0].code, line[0].eve) * self.exchange_ratio(line, day)

    # Prices

    def price(self, code, day, composite=False):
        """Tokyo's price or, if `composite`, the primary exchange's. None before the listing's first."""
        return exact(self.prices(code, composite).get(day))

    def prices(self, code, composite):
        exchanges = self.quotes[code]
        composite = composite and set(exchanges) != {TOKYO}
        if (code, composite) not in self.series:
            series, price = {}, None
            for day in self.days:
                if day in self.relistings[code]:
                    price = None
                if given := quote(exchanges.get(self.primary_exchange(code, day) if composite else TOKYO, {}).get(day)):
                    price = given
                elif price:
                    for action in self.capital_changes(code, day):
                        price = ex_price(exact(price), action)
                if price:
                    series[day] = price
            self.series[code, composite] = series
        return self.series[code, composite]

    def primary_exchange(self, code, day):
        exchanges = self.quotes[code]
        week = days.between(days.shift(day, -4), day)
        going = [name for name, rows in exchanges.items() if day in rows and any(quote(rows.get(d)) for d in week)]
        if len(going) < 2:  # if all have stopped, none has a price
            return next(iter(going), None)
        window = days.between(max(days.shift(day, -60), self.relisted_on(code, day)), day - days.DAY)

        def activity(exchange):
            trades = [row for row in map(exchanges[exchange].get, window) if row and row.get("close")]
            volume = sum(trade.get("volume") or trade.get("traded_value") or 0 for trade in trades)
            return len(trades), volume, exchange == TOKYO

        return max(going, key=activity)

    def has_moved(self, code, day):
        """Whether the exchange that gave the stock's price a month ago has since left that to another."""
        before = self.primary_exchange(code, days.shift(day, -20))
        silent = before and not any(quote(self.quotes[code][before].get(days.shift(day, -n))) for n in range(10))
        return bool(silent and self.primary_exchange(code, day))

    def average_traded_value(self, code, first, last, composite=False):
        listings = [(code, last)] + [(line[0].code, line[0].eve) for line in self.lines(code, last)[1:]]
        total, since = 0, date.max
        for owner, end in listings:
            relisted = self.relisted_on(owner, end)
            window = days.between(max(first, relisted), end)
            books = [rows for exchange, rows in self.quotes[owner].items() if composite or exchange == TOKYO]
            trades = [rows[day] for rows in books for day in window if day in rows]
            total += sum(t.get("traded_value") or (t.get("close") or 0) * t.get("volume", 0) for t in trades)
            since = min(since, self.listed_since(owner, end, composite))
            self.seen["inherited traded value"] += owner != code and bool(trades)
            self.seen["traded value since a relisting"] += relisted > first
        return Fraction(total) / len(days.between(max(first, since), last)) if since <= last else 0

    # Facts as of a day

    def security(self, code, day):
        return latest(self.rows["securities", code], day)

    def is_member(self, universe, code, day):
        return any(spell["universe_id"] == universe and holds(spell, day) for spell in self.rows["memberships", code])

    def has_universe(self, universe, day):
        return any(row["universe_id"] == universe and row["start_date"] <= day for row in self.tables["memberships"])

    def leaves(self, universe, code, day):
        """A spell that ends with the listing, or after it, is no exit."""
        is_over = not self.is_member(universe, code, day) and self.is_member(universe, code, days.shift(day, -1))
        return is_over and self.is_listed(code, day)

    def designations(self, code, *kinds):
        return [spell for spell in self.rows["designations", code] if spell["designation"] in kinds]

    def find_share_bases(self, code):
        """Give each count the `basis` day whose shares it is on."""
        sure = None
        for row in sorted(self.rows["shares", code], key=itemgetter("effective_date")):
            day = row["effective_date"]
            row["basis"] = row.share_basis_date or day
            eves = [ex_date - days.DAY for ex_date, _ in self.splits[code] if ex_date <= day <= ex_date + 7 * days.DAY]
            if row.share_basis_date or not eves:
                sure = row
            elif sure:
                ratios = {
                    basis: row.shares_outstanding / sure.shares_outstanding / self.split_factor(code, sure.basis, basis)
                    for basis in [day, *reversed(eves)]
                }
                row["basis"] = min(ratios, key=lambda basis: max(ratios[basis], 1 / ratios[basis]))

    def share_count(self, code, day):
        row = latest(self.rows["shares", code], day)
        if row and row["basis"] != row["effective_date"]:
            self.seen["count on a stated basis" if row.share_basis_date else "count found to be on the old shares"] += 1
        return row.shares_outstanding * self.split_factor(code, row["basis"], day) if row else 0

    def float_cap(self, code, day, composite=False):
        row = latest(self.rows["shares", code], day)
        free_float = 1 if row is None or row.free_float_ratio is None else row.free_float_ratio
        return (self.price(code, day, composite) or 0) * self.share_count(code, day) * free_float

    def year_end_month(self, code, day, forecast):
        return self.security(code, day).fiscal_year_end_month or (forecast and forecast.end.month)
