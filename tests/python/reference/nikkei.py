"""Nikkei 225 High Dividend Yield Stock 50."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from math import floor

from reference import days
from reference.arithmetic import round_half_up, take_seats
from reference.rulebook import Basket, Review, Rulebook

PARENT = "nikkei225"
TAXES = {date.min: 0.2, date(2003, 4, 1): 0.1, date(2013, 1, 1): 0.10147, date(2014, 1, 1): 0.20315}


@dataclass
class Candidate:
    weight_factor: int
    has_three_losses: bool
    pays_nothing: bool


def pays_nothing(forecast):
    return forecast is not None and (forecast.dps == 0 or forecast.year_end_dps == 0)


class Nikkei(Rulebook):
    index_id = "nikkei_hdy50"
    base_date = date(2001, 12, 28)
    base_value = 10_000
    return_types = ("price", "total", "net")
    opening_value = 12 * 10**9

    def __init__(self, market):
        super().__init__(market)
        self.month_ends = {}  # day -> ranking

    @classmethod
    def schedule(cls, year):
        if year <= 2001:
            return [Review(cls.base_date, days.shift(cls.base_date, 1))] if year == 2001 else []
        if year == 2020:
            return [Review(date(2020, 8, 31), date(2020, 9, 25))]
        return [Review(days.on_or_before(date(year, 5, 31)), days.on_or_before(date(year, 6, 30)))]

    def window_start(self, base):
        return days.add_months(base, -12) + days.DAY

    # 3(3), 3(5), 4(4): the review

    def ranking(self, day, needs_report=True):
        """The parent's members, highest yield first."""
        market = self.market
        parent = [code for code in market.codes if market.is_member(PARENT, code, day)]
        traded = {code: market.average_traded_value(code, self.window_start(day), day) for code in parent}
        by_liquidity = sorted(parent, key=lambda code: (-traded[code], -market.float_cap(code, day), code))
        last_march = date(day.year - (1 if day.month >= 5 else 2), 3, 31)
        yields, candidates = {}, {}
        for place, code in enumerate(by_liquidity):
            price, forecast = self.price(code, day), market.forecast(code, day, "nikkei")
            accounts = market.accounts(code, day)
            has_report = bool(accounts) and accounts[0].fiscal_period_end > last_march
            if (
                not market.is_listed(code, day)
                or price is None
                or forecast is None
                or (needs_report and not has_report)
            ):
                continue
            yields[code] = forecast.dps / price
            percent = min(Fraction(floor(yields[code] * 10_000), 100), 5)
            liquidity_factor = Fraction(max(5 - place // 45, 1), 5)
            losses = [report for report in accounts[:3] if (report.net_income or 0) < 0]
            weight_factor = floor(percent * liquidity_factor / price * 10**8)
            candidates[code] = Candidate(weight_factor, len(losses) == 3, pays_nothing(forecast))
        return {code: candidates[code] for code in sorted(yields, key=lambda code: -yields[code])}

    def select(self, review, incumbents):
        base = review.base
        ranking = self.ranking(base, needs_report=base.year >= 2017)
        ranked = list(ranking)
        self.note_ranking(base, ranked)
        barred = {code for code, c in ranking.items() if c.has_three_losses or (c.pays_nothing and base.year >= 2016)}
        barred.update(self.overridden("exclude", base))
        if base.year >= 2017:
            self.seen["buffered review"] += 1
            kept = [code for code in ranked[:100] if code in incumbents]
            queues = ranked[:25], kept, [code for code in ranked if code not in incumbents]
        else:
            self.seen["plain review"] += 1
            queues = (ranked,)
        included = self.overridden("include", base)
        basket = Basket(review)
        for code in take_seats(50, included, *queues, barred=barred - set(included)):
            basket.add(code, ranking[code].weight_factor, self.price(code, base))
        self.cap(basket)
        total = basket.value
        for code, holding in basket.holdings.items():
            self.selections[base, code] = holding.shares * holding.price / total
        return basket

    def cap(self, basket):
        """Lower whatever is above 5% to the largest whole weight factor that is not, until nothing is."""
        while True:
            limit = basket.value / 20
            over = [holding for holding in basket.holdings.values() if holding.shares * holding.price > limit]
            if not over:
                return
            self.seen["weight cap"] += 1
            for holding in over:
                holding.shares = floor(limit / holding.price)

    # 3(4): between reviews

    def whole(self, shares):
        return floor(shares)

    def admits_successor(self, code, day):
        return self.market.is_member(PARENT, code, day)

    def removals(self, code, day):
        if self.market.leaves(PARENT, code, day) and not self.awaits_successor(code, day):
            yield "parent_exit"
        check = days.last_trading_day(day, -1)
        is_check_due = day == days.shift(check, 7) and check.month not in (3, 4, 5)
        if is_check_due and pays_nothing(self.market.forecast(code, check, "nikkei")):
            yield "zero_dividend"
        yield from super().removals(code, day)

    def maintain(self, basket, day):
        self.members_at_open = len(basket.holdings)
        return super().maintain(basket, day)

    def refill(self, basket, removed, day):
        if len(basket.holdings) >= min(45, self.members_at_open):
            return
        month_end, yesterday = days.last_trading_day(day, -1), days.shift(day, -1)
        if month_end not in self.month_ends:
            self.month_ends[month_end] = self.ranking(month_end)
        for code, candidate in self.month_ends[month_end].items():
            if len(basket.holdings) == 45:
                return
            is_barred = candidate.has_three_losses or candidate.pays_nothing
            if code in basket.holdings or is_barred or code in self.overridden("exclude", month_end):
                continue
            is_available = self.market.is_listed(code, day) and self.market.is_member(PARENT, code, day)
            if is_available and not self.was_due_out(code, month_end, day):
                self.note("top_up", code)
                weight_factor = floor(candidate.weight_factor * self.market.split_factor(code, month_end, yesterday))
                basket.add(code, weight_factor, self.price(code, yesterday))

    # 4(2), 4(5), 5(1): the levels

    def true_up_day(self, ex_date, known):
        return days.on_or_after(known + days.DAY)

    def shown(self, level):
        return round_half_up(level, 2)

    def begin(self, value):
        self.divisor = round_half_up(value / self.chain["price"], 4)
        self.divisors = {self.start: self.divisor}
        self.closing_value = value
        self.points = defaultdict(float)

    def calculate(self, day, opening_value, closing_value, payouts):
        self.divisor = self.divisors[day] = round_half_up(self.divisor * opening_value / self.closing_value, 4)
        self.closing_value = closing_value
        previous, level = self.chain["price"], round_half_up(closing_value / self.divisor, 2)
        self.chain["price"] = level
        tax = TAXES[max(since for since in TAXES if since <= day)]
        for kind, kept in (("total", 1), ("net", 1 - tax)):
            for payout in payouts:
                self.points[day, kind] += kept * payout.amount / self.divisor
                self.points[payout.true_up_day, kind] += kept * payout.true_up / self.divisor
            self.chain[kind] *= (level + self.points[day, kind]) / previous
