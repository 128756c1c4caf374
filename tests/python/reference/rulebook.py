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


class Rulebook:
    index_id: str
    base_date: date
    base_value: int
    return_types = ("price", "total")
    composite = False  # whether prices come from the primary exchange, not Tokyo
    opening_value = TRILLION

    def __init__(self, market):
        self.market = market
        self.levels = {}  # (day, return type) -> level
        self.constituents = {}  # (day, code) -> Holding at the close
        self.selections = {}  # (base date, code) -> target weight
        self.ranks = {}  # (base date, code) -> place by yield
        self.incumbents = set()  # (base date, code)
        self.leavers = {}  # (day, code) -> the reasons for which it left the live basket
        self.value_changes = {}  # day -> what its events added to the basket at the previous closes
        self.seen = Counter()  # how often each rule was used
        self.true_ups = defaultdict(float)
        self.last_true_up = {}
        self.overrides = self.own_rows("overrides")
        self.opening = self.own_rows("opening_constituents")
        self.opens_with_basket = any(row.weight or row.index_shares for row in self.opening)
        self.start, self.reviews = self.plan()

    def own_rows(self, table):
        return [row for row in self.market.tables[table] if row.index_id == self.index_id]

    def price(self, code, day):
        return self.market.price(code, day, self.composite)

    def overridden(self, action, base):
        return sorted(row.security_id for row in self.overrides if row.action == action and row.base_date == base)

    # Where the index starts

    def plan(self):
        """The first day, and the reviews that apply."""
        first, last = self.market.days[0], self.market.days[-1]
        reviews = [review for year in range(2000, last.year + 1) for review in self.schedule(year)]
        reviews = [review for review in reviews if review.base <= last]
        if self.opens_with_basket:
            self.seen["opening basket"] += 1
            start = self.opening[0].as_of_date
            return start, [review for review in reviews if review.rebalance > start]
        if self.opening:
            self.seen["opening incumbents"] += 1
            reviews = [review for review in reviews if review.base >= self.opening[0].as_of_date]
            return reviews[0].rebalance, reviews
        founding = [review for review in reviews if review.rebalance <= self.base_date][-1:]
        reviews = [review for review in reviews if days.on_or_after(self.window_start(review.base)) >= first]
        if founding and founding[0] in reviews:
            self.seen["base date start"] += 1
            return self.base_date, reviews[reviews.index(founding[0]) :]
        self.seen["rebased start"] += 1
        return reviews[0].rebalance, reviews

    def opening_basket(self):
        basket = Basket(Review(self.start, self.start))
        total = sum(row.weight or 0 for row in self.opening)
        for row in self.opening:
            price = self.price(row.security_id, self.start)
            shares = row.index_shares or self.whole(row.weight / total * self.opening_value / price)
            basket.add(row.security_id, shares, price)
        return basket

    # The walk

    def run(self):
        reviews = {review.base: review for review in self.reviews}
        live = pending = first_value = None
        for day in self.market.days:
            closing_value = live and live.value
            if pending and day == pending.review.effective:
                live, pending = pending, None
            if pending:
                self.maintain(pending, day)
                self.mark(pending, day)
            if live:
                payouts = self.maintain(live, day)
                opening_value = live.value
                self.mark(live, day)
                if day > self.start:
                    self.value_changes[day] = opening_value - (closing_value or first_value)
                    self.calculate(day, opening_value, live.value, payouts)
            if day == self.start and self.opens_with_basket:
                live = self.opening_basket()
            if day in reviews:
                incumbents = set(live.holdings) if live else {row.security_id for row in self.opening}
                self.incumbents |= {(day, code) for code in incumbents}
                pending = self.select(reviews[day], incumbents)
            if day == self.start:
                given = {row.return_type: row.level for row in self.own_rows("opening_levels")}
                self.chain = {kind: given.get(kind, self.base_value) for kind in self.return_types}
                self.begin(first_value := (live or pending).value)
            if day >= self.start:
                self.publish(day, live or pending)
        return self

    def publish(self, day, basket):
        for kind, level in self.chain.items():
            self.levels[day, kind] = self.shown(level)
        for code, holding in basket.holdings.items():
            self.constituents[day, code] = Holding(holding.shares, holding.price)

    def maintain(self, basket, day):
        """Apply the day's events at the previous closes, and return the dividends that the basket earns."""
        self.stage = "pending " if day < basket.review.effective or day <= self.start else ""
        self.today = day
        self.touched = set()
        self.is_swap_day = day == basket.review.effective
        while code := self.next_ending(basket, day):
            self.end_listing(basket, code, self.market.endings[code], day)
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
        endings = {code: self.market.endings[code] for code in basket.holdings if code in self.market.endings}
        due = {code: ending for code, ending in endings.items() if self.last_day_out(ending) == day}
        heirs = {ending.heir for ending in due.values()}
        return min((code for code in due if code not in heirs), default=None)

    def last_day_out(self, ending):
        """The day on which a delisted member is no longer in the basket."""
        return ending.completion if self.has_successor(ending) else ending.day

    def has_successor(self, ending):
        return ending.kind == "share_transfer" and self.admits_successor(ending.heir, ending.completion)

    def awaits_successor(self, code, day):
        ending = self.market.endings.get(code)
        return ending is not None and ending.day <= day and self.has_successor(ending)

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
            if row in self.overrides and row.action == "remove" and days.on_or_after(row.effective_date) == day:
                yield "override"

    def was_due_out(self, code, after, day):
        return any(any(self.removals(code, past)) for past in days.between(after + days.DAY, day))

    # Dividends and capital

    def earn(self, holding, dividend, day):
        forecast, actual, known = dividend.forecast_dps, dividend.actual_dps, dividend.actual_known_date
        if forecast is None or (actual is not None and self.uses_actual(day)):
            self.seen["dividend at the actual"] += forecast is not None
            return Payout(holding.shares * actual, bool(dividend.is_special))
        payout = Payout(holding.shares * forecast, bool(dividend.is_special))
        if actual is not None and known is not None and actual != forecast:
            self.note("true-up")
            payout.true_up = holding.shares * (actual - forecast)
            payout.true_up_day = max(day, self.true_up_day(day, known))
            self.last_true_up[dividend.security_id] = payout.true_up_day
        return payout

    def change_capital(self, basket, holding, action, day):
        holding.price = ex_price(holding.price, action)
        if action.action_type == "split":
            holding.shares = self.whole(holding.shares * action.ratio)

    def due_today(self, day, payouts):
        """Book the day's true-ups for later, and return those in yen that fall due today."""
        for payout in payouts:
            self.true_ups[payout.true_up_day] += payout.true_up
        return self.true_ups[day]

    # What a rulebook does unless it says otherwise

    def whole(self, shares):
        return shares

    def shown(self, level):
        return level

    def uses_actual(self, ex_date):
        return False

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
