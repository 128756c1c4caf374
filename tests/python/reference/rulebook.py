"""The day-by-day walk that every index takes. A subclass supplies one provider's rules."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date

from reference import days
from reference.market import ex_price

TRILLION = 10**12


@dataclass
class Review:
    base: date
    effective: date

    @property
    def rebalance(self):
        return days.shift(self.effective, -1)


@dataclass
class Holding:
    shares: float
    price: float  # the last close, restated as the next day's events apply


@dataclass
class Basket:
    review: Review
    holdings: dict[str, Holding] = field(default_factory=dict)
    reserves: list[str] = field(default_factory=list)  # the review's ranking, for replacements
    heirs: set[str] = field(default_factory=set)  # those that have taken over another member's shares
    children: list[tuple] = field(default_factory=list)  # spun-off companies that await their listing
    is_given: bool = False  # whether its shares or weights are the user's
    cut_off: float = 0  # the value of the fractions of shares that today's splits have lost

    @property
    def value(self):
        return sum(holding.shares * holding.price for holding in self.holdings.values())

    def add(self, code, shares, price):
        held = self.holdings.get(code, Holding(0, 0))
        total = held.shares + shares
        self.holdings[code] = Holding(total, (held.shares * held.price + shares * price) / total)


@dataclass
class Payout:
    """A member's dividend in yen: what counts on the ex-date, and the difference to the actual that counts later."""

    amount: float
    is_special: bool
    true_up: float = 0
    true_up_day: date | None = None


def has_size(row):
    return bool(row.weight or row.index_shares)


class Rulebook:
    """A number that some variant changes is an attribute, under the name of its parameter."""

    index_id: str
    base_date: date
    base_value: int
    parent_id = None  # a variant's
    return_types = ("price", "total")
    composite = False  # whether prices come from the primary exchange, not Tokyo
    basket_value = TRILLION

    def __init__(self, market):
        self.market, self.books = market, market.books
        self.levels = {}  # (day, return type) -> level
        self.constituents = {}  # (day, code) -> Holding at the close
        self.selections = {}  # (base date, code) -> target weight
        self.ranks = {}  # (base date, code) -> place by yield
        self.incumbents = set()  # (base date, code)
        self.leavers = {}  # (day, code) -> the reasons for which it left the live basket
        self.value_changes = {}  # day -> what its events added to the basket at the previous closes
        self.sources = {}  # day -> where the basket that earned it came from
        self.seen = Counter()  # how often each rule was used
        self.true_ups = defaultdict(list)  # booking day -> (yen, ex-date, the ex-date's divisor)
        self.last_true_up = {}
        self.last_given_swap = date.min  # the latest first day after a swap from or to a given basket
        self.overrides = self.inherited_rows("overrides")
        self.opening = self.inherited_rows("opening_constituents")
        self.given, self.announced = defaultdict(list), defaultdict(list)  # close -> rows, and base date -> codes
        for row in market.tables["official_baskets"]:
            if row.index_id == self.index_id and has_size(row):
                self.given[days.on_or_before(row.as_of_date)].append(row)
            elif row.index_id == self.index_id:
                self.announced[row.as_of_date].append(row.security_id)
        self.start, self.reviews = self.plan()

    def inherited_rows(self, table):
        """The index's rows or, as the random markets give variants none of their own, its parent's."""
        return [row for row in self.market.tables[table] if row.index_id == (self.parent_id or self.index_id)]

    def price(self, code, day):
        return self.market.price(code, day, self.composite)

    def overridden(self, action, base):
        rows = [row for row in self.overrides if row["action"] == action and row.get("base_date") == base]
        return sorted(row.security_id for row in rows)

    # Where the index starts

    def plan(self):
        """The first day, and the reviews that are run."""
        last = self.market.days[-1]
        reviews = [review for year in range(2000, last.year + 1) for review in self.schedule(year)]
        reviews = [review for review in reviews if review.base <= last]
        if any(map(has_size, self.opening)):
            kind, start = "opening basket", self.opening[0].as_of_date
            self.given[start] = self.opening
        else:
            kind, start, own_reviews = self.start_by_review(reviews)
            if min(self.given, default=date.max) <= start:
                kind, start = "start at an official basket", min(self.given)
        self.seen[kind] += 1
        self.given = {day: rows for day, rows in self.given.items() if start <= day <= last}
        reviews = [review for review in reviews if review.rebalance > start] if start in self.given else own_reviews
        self.replaced = [review for review in reviews if review.rebalance in self.given]
        self.seen["review replaced"] += len(self.replaced)
        return start, [review for review in reviews if review not in self.replaced]

    def start_by_review(self, reviews):
        if self.opening:
            reviews = [review for review in reviews if review.base >= self.opening[0].as_of_date]
            return "opening incumbents", reviews[0].rebalance, reviews
        founding = [review for review in reviews if review.rebalance <= self.base_date][-1:]
        reviews = [r for r in reviews if days.on_or_after(self.window_start(r.base)) >= self.market.days[0]]
        if founding and founding[0] in reviews:
            return "base date start", self.base_date, reviews[reviews.index(founding[0]) :]
        return "rebased start", reviews[0].rebalance, reviews

    def given_basket(self, day):
        rows, basket = self.given[day], Basket(Review(day, day), is_given=True)
        total = sum(row.weight or 0 for row in rows)
        for row in rows:
            price = self.price(row.security_id, day)
            shares = row.index_shares or self.whole(row.weight / total * self.basket_value / price)
            basket.add(row.security_id, shares, price)
        if day > self.start:
            self.seen["official shares" if rows[0].index_shares else "official weights"] += 1
            self.seen["official basket dated on a closed day"] += rows[0].as_of_date != day
        return basket

    def open_levels(self, basket):
        rows = {row.return_type: row for row in self.inherited_rows("opening_levels")}
        self.chain = {kind: rows[kind].level if kind in rows else self.base_value for kind in self.return_types}
        divisor = rows["price"].divisor if rows and basket.is_given else None
        if divisor:
            self.seen["opening divisor"] += 1
            self.chain["price"] = basket.value / divisor
        self.begin(basket.value)

    # The walk

    def run(self):
        reviews = {review.base: review for review in self.reviews}
        live = pending = coming = None  # a given basket is `coming` from its close to the next morning
        for day in self.market.days:
            held = live or pending
            closing_value = held and held.value
            if pending and day == pending.review.effective:
                coming, pending = pending, None
            if coming:
                if coming.is_given or held.is_given:
                    self.last_given_swap = day
                self.seen["official basket while a review is pending"] += bool(coming.is_given and pending)
                live, coming = coming, None
            if pending:
                self.maintain(pending, day)
                self.mark(pending, day)
            if live:
                payouts = self.maintain(live, day)
                opening_value = live.value + live.cut_off
                self.mark(live, day)
                if day > self.start:
                    self.value_changes[day] = opening_value - closing_value
                    self.calculate(day, opening_value, live.value, payouts)
            if day in self.given:
                coming = self.given_basket(day)
                if day == self.start:
                    live, coming = coming, None
            if day in reviews:
                pending = self.review(reviews[day], coming or live)
            if day == self.start:
                self.open_levels(live or pending)
            if day >= self.start:
                self.publish(day, live or pending)
        return self

    def review(self, review, basket):
        first_rows = self.given.get(self.start, self.opening)
        incumbents = set(basket.holdings) if basket else {row.security_id for row in first_rows}
        self.incumbents |= {(review.base, code) for code in incumbents}
        self.seen["announced members"] += review.base in self.announced
        return self.select(review, incumbents)

    def source(self, basket):
        if basket.is_given:
            return "opening_basket" if self.given[basket.review.base] is self.opening else "official_basket"
        return "announced_members" if basket.review.base in self.announced else "review"

    def publish(self, day, basket):
        self.sources[day] = self.source(basket)
        for kind, level in self.chain.items():
            self.levels[day, kind] = self.shown(level)
        for code, holding in basket.holdings.items():
            self.constituents[day, code] = Holding(holding.shares, holding.price)

    def maintain(self, basket, day):
        """Apply the day's events at the previous closes, and return the dividends that the basket earns."""
        self.stage = "pending " if day < basket.review.effective or day <= self.start else ""
        self.today = day
        self.touched = set()
        basket.cut_off = 0
        self.is_swap_day = day == basket.review.effective
        while code := self.next_ending(basket, day):
            self.end_listing(basket, code, self.market.ending(code, day), day)
        removed = {}
        for code in sorted(basket.holdings):
            if reasons := set(self.removals(code, day)):
                self.note_exit(code, reasons)
                removed[code] = basket.holdings.pop(code)
        self.refill(basket, removed, day)
        payouts = []
        for code, holding in basket.holdings.items():
            for dividend in self.market.dividends.get((code, day), []):
                payouts.append(self.earn(holding, dividend, day))
            for action in self.market.capital_changes(code, day):
                self.note(action.action_type, code)
                self.change_capital(basket, holding, action, day)
            if (code, day) in self.market.worthless_rights:
                self.note("rights at or above the price")
            self.change_share_count(basket, code, holding, day)
        return payouts

    def mark(self, basket, day):
        for code, holding in basket.holdings.items():
            if self.market.is_listed(code, day):
                holding.price = self.price(code, day) or holding.price

    def note(self, event, code=None):
        """Count a use of a rule, and the coincidences that make it harder."""
        self.seen[self.stage + event] += 1
        if code:
            self.seen["event on a swap day"] += self.is_swap_day
            self.seen["second event of a member's day"] += code in self.touched
            self.touched.add(code)

    def note_exit(self, code, reasons):
        for reason in reasons:
            self.note(reason, code)
        if not self.stage:
            self.leavers[self.today, code] = reasons
            self.seen["true-up after leaving"] += self.last_true_up.get(code, date.min) > self.today

    def note_ranking(self, base, ranked):
        self.ranks |= {(base, code): place for place, code in enumerate(ranked, start=1)}

    # Ends of listings

    def next_ending(self, basket, day):
        """A member whose stay ends today, and into which no other such member is about to pass."""
        endings = {code: ending for code in basket.holdings if (ending := self.market.ending(code, day))}
        due = {code: ending for code, ending in endings.items() if ending.day <= day == self.last_day_out(ending)}
        heirs = {ending.heir for ending in due.values()}
        return min((code for code in due if code not in heirs), default=None)

    def last_day_out(self, ending):
        """The day on which a delisted member is no longer in the basket."""
        return ending.completion if self.has_successor(ending) else ending.day

    def has_successor(self, ending):
        return ending.kind == "share_transfer" and self.admits_successor(ending.heir, ending.completion)

    def end_listing(self, basket, code, ending, day):
        holding = basket.holdings.pop(code)
        self.note_exit(code, {ending.kind})
        self.seen["chain"] += code in basket.heirs
        if self.has_successor(ending):
            self.note("second company into a successor" if ending.heir in basket.holdings else "successor", ending.heir)
            basket.heirs.add(ending.heir)
            shares = self.whole(holding.shares * ending.ratio)
            basket.add(ending.heir, shares, (holding.price - ending.cash) / ending.ratio)
            return
        if ending.kind == "merger" and self.acquirer_gains(basket, ending.heir, day):
            self.note("acquirer gains" if ending.heir in basket.holdings else "acquirer joins", ending.heir)
            basket.heirs.add(ending.heir)
            yesterday = days.shift(day, -1)
            ratio = ending.ratio * self.market.split_factor(ending.heir, ending.day, yesterday)
            basket.add(ending.heir, holding.shares * ratio, self.price(ending.heir, yesterday))

    def removals(self, code, day):
        """Each reason for which the security, if it is a member, goes out on this day."""
        for row in self.market.rows["overrides", code]:
            if row["action"] == "remove" and days.on_or_after(row["effective_date"]) == day and row in self.overrides:
                yield "override"

    def was_due_out(self, code, after, day):
        return any(any(self.removals(code, past)) for past in days.between(after + days.DAY, day))

    # Dividends and capital

    def earn(self, holding, dividend, day):
        forecast, actual = dividend.forecast_dps, dividend.actual_dps
        if forecast is None or (actual is not None and self.uses_actual(day)):
            self.seen["dividend at the actual"] += forecast is not None
            return Payout(holding.shares * actual, bool(dividend.is_special))
        payout = Payout(holding.shares * forecast, bool(dividend.is_special))
        if actual not in (None, forecast) and (fixed := self.fixed_on(dividend, day)):
            self.note("true-up")
            payout.true_up = holding.shares * (actual - forecast)
            payout.true_up_day = max(day, self.true_up_day(day, fixed))
            self.last_true_up[dividend.security_id] = payout.true_up_day
        return payout

    def change_capital(self, basket, holding, action, day):
        holding.price = ex_price(holding.price, action)
        if action.action_type == "split":
            shares = holding.shares * action.ratio
            holding.shares = self.whole(shares)
            basket.cut_off += (shares - holding.shares) * holding.price
            self.seen["reverse split"] += action.ratio < 1
            self.seen["fraction lost in a split"] += shares != holding.shares

    def due_today(self, day, opening_value, payouts):
        """Book the day's true-ups for later, and return those in yen that fall due today."""
        divisor, due = opening_value / self.chain["price"], 0
        for payout in payouts:
            self.true_ups[payout.true_up_day].append((payout.true_up, day, divisor))
        for amount, ex_date, divisor_then in self.true_ups.pop(day, []):
            crosses = ex_date < self.last_given_swap
            self.seen["true-up across a given basket"] += crosses
            due += amount * divisor / divisor_then if crosses else amount
        return due

    # What a rulebook does unless it says otherwise

    def whole(self, shares):
        return shares

    def shown(self, level):
        return level

    def uses_actual(self, ex_date):
        return False

    def fixed_on(self, dividend, ex_date):
        return dividend.actual_known_date

    def admits_successor(self, code, day):
        return False

    def acquirer_gains(self, basket, code, day):
        return False

    def refill(self, basket, removed, day):
        """Nobody takes a leaver's place."""

    def change_share_count(self, basket, code, holding, day):
        """Index shares do not follow the share count."""

    def begin(self, value):
        """There is no divisor to set."""

    def buy(self, review, weights, reserves=()):
        """A basket of ¥1trn with these weights at the base date's prices."""
        basket = Basket(review, reserves=list(reserves))
        for code, weight in weights.items():
            price = self.price(code, review.base)
            self.selections[review.base, code] = weight
            basket.holdings[code] = Holding(float(weight * TRILLION / price), price)
        return basket
