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
TAXES = {date.min: "0.2", date(2003, 4, 1): "0.1", date(2013, 1, 1): "0.10147", date(2014, 1, 1): "0.20315"}


@dataclass
class Candidate:
    weight_factor: int
    has_three_losses: bool
    pays_nothing: bool


def pays_nothing(forecast):
    return forecast is not None and (forecast.dps == 0 or forecast.skips_year_end)


class Nikkei(Rulebook):
    index_id = "nikkei_hdy50"
    base_date = date(2001, 12, 28)
    base_value = 10_000
    return_types = ("price", "total", "net")
    basket_value = 12 * 10**9
    member_count, min_members, top_rank, buffer_rank = 50, 45, 25, 100
    weight_cap, yield_cap_percent = Fraction(5, 100), 5
    liquidity_band_size = 45
    zero_dividend_lag_days = 7
    level_decimals = 2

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
        yields, candidates = {}, {}
        for place, code in enumerate(by_liquidity):
            price, forecast = self.price(code, day), self.books.forecast(code, day, "nikkei")
            if not market.is_listed(code, day) or price is None or forecast is None:
                continue
            if needs_report and not self.has_reported(code, day):
                continue
            if forecast.months != 12:
                self.seen["short period" if forecast.months < 12 else "long period"] += 1
            yields[code] = forecast.annual_dps / price
            percent = min(Fraction(floor(yields[code] * 10_000), 100), self.yield_cap_percent)
            liquidity_factor = Fraction(max(5 - place // self.liquidity_band_size, 1), 5)
            losses = [report for report in self.books.accounts(code, day)[:3] if report.net_income < 0]
            weight_factor = floor(percent * liquidity_factor / price * 10**8)
            candidates[code] = Candidate(weight_factor, len(losses) == 3, pays_nothing(forecast))
        return {code: candidates[code] for code in sorted(yields, key=lambda code: -yields[code])}

    def has_reported(self, code, day):
        """The last period that ended by March is reported, or the one after the last report has yet to end."""
        march, accounts = date(day.year - (day.month < 5), 3, 31), self.books.accounts(code, day)
        if not accounts or accounts[0].end > days.month_end(march, -12):
            return bool(accounts)
        owners = [(code, day)] + [(line[0].code, min(day, line[0].until)) for line in self.market.lines(code, day)[1:]]
        periods = [period for owner, until in owners for period in self.books.periods(owner, until)]
        is_excused = any(period.start == accounts[0].end + days.DAY and period.end > march for period in periods)
        self.seen["no report due in a long period"] += is_excused
        return is_excused

    def select(self, review, incumbents):
        base = review.base
        ranking = self.ranking(base, needs_report=base.year >= 2017)
        ranked = list(ranking)
        self.note_ranking(base, ranked)
        barred = {code for code, c in ranking.items() if c.has_three_losses or (c.pays_nothing and base.year >= 2016)}
        barred.update(self.overridden("exclude", base))
        if base.year >= 2017:
            self.seen["buffered review"] += 1
            kept = [code for code in ranked[: self.buffer_rank] if code in incumbents]
            queues = ranked[: self.top_rank], kept, [code for code in ranked if code not in incumbents]
        else:
            self.seen["plain review"] += 1
            queues = (ranked,)
        included = self.overridden("include", base)
        basket = Basket(review)
        chosen = take_seats(self.member_count, included, *queues, barred=barred - set(included))
        for code in self.announced.get(base, chosen):
            basket.add(code, ranking[code].weight_factor, self.price(code, base))
        self.cap(basket)
        total = basket.value
        for code, holding in basket.holdings.items():
            self.selections[base, code] = holding.shares * holding.price / total
        return basket

    def cap(self, basket):
        """Lower whatever is above the cap to the largest whole weight factor that is not, until nothing is."""
        while True:
            limit = basket.value * self.weight_cap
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
        is_member = [self.market.is_member(PARENT, code, days.shift(day, n)) for n in range(6)]
        self.seen["successor that enters the parent late"] += any(is_member) and not is_member[0]
        return any(is_member)

    def removals(self, code, day):
        if self.market.leaves(PARENT, code, day):
            yield "parent_exit"
        check = days.last_trading_day(day, -1)
        is_check_due = day == days.shift(check, self.zero_dividend_lag_days) and check.month not in (3, 4, 5)
        if is_check_due and pays_nothing(self.books.forecast(code, check, "nikkei")):
            yield "zero_dividend"
        yield from super().removals(code, day)

    def maintain(self, basket, day):
        self.members_at_open = len(basket.holdings)
        return super().maintain(basket, day)

    def refill(self, basket, removed, day):
        if len(basket.holdings) >= min(self.min_members, self.members_at_open):
            return
        month_end, yesterday = days.last_trading_day(day, -1), days.shift(day, -1)
        if month_end not in self.month_ends:
            self.month_ends[month_end] = self.ranking(month_end)
        for code, candidate in self.month_ends[month_end].items():
            if len(basket.holdings) == self.min_members:
                return
            is_barred = candidate.has_three_losses or candidate.pays_nothing
            is_available = self.market.stays_listed(code, month_end, day) and self.market.is_member(PARENT, code, day)
            if code in basket.holdings or is_barred or not is_available or self.was_due_out(code, month_end, day):
                continue
            if code in self.overridden("exclude", month_end):
                self.note("excluded from a top-up")
            else:
                self.note("top_up", code)
                weight_factor = floor(candidate.weight_factor * self.market.split_factor(code, month_end, yesterday))
                basket.add(code, weight_factor, self.price(code, yesterday))

    # 4(2), 4(5), 5(1): the levels

    def fixed_on(self, dividend, ex_date):
        """A year-end dividend waits for the shareholders' meeting."""
        known, approved = dividend.actual_known_date, dividend.approved_date
        if approved:
            self.note("true-up at a given meeting")
            return max(approved, known or approved)
        meeting = days.add_months(ex_date.replace(day=25), 3)
        if (known is None or known < meeting.replace(day=1)) and self.is_year_end(dividend.security_id, ex_date, known):
            self.note("true-up at an assumed meeting")
            return meeting
        return known

    def is_year_end(self, code, ex_date, known):
        end = days.month_end(ex_date)
        return (
            self.market.security(code, ex_date).fiscal_year_end_month == end.month
            or any(period.end == end for period in self.books.periods(code, ex_date))
            or any(reported == end and day <= (known or date.min) for day, reported in self.books.results[code])
        )

    def true_up_day(self, ex_date, fixed):
        return days.on_or_after(fixed + days.DAY)

    def rounded(self, level):
        return round_half_up(level, self.level_decimals)

    def begin(self, value):
        self.divisor = round_half_up(value / self.chain["price"], 4)
        self.divisors = {self.start: self.divisor}
        self.chain = {kind: self.rounded(level) for kind, level in self.chain.items()}
        self.closing_value = value
        self.points = defaultdict(Fraction)

    def calculate(self, day, opening_value, closing_value, payouts):
        self.divisor = self.divisors[day] = round_half_up(self.divisor * opening_value / self.closing_value, 4)
        self.closing_value = closing_value
        previous, level = self.chain["price"], self.rounded(closing_value / self.divisor)
        self.chain["price"] = level
        tax = Fraction(TAXES[max(since for since in TAXES if since <= day)])
        for kind, kept in (("total", 1), ("net", 1 - tax)):
            for payout in payouts:
                self.points[day, kind] += kept * payout.amount / self.divisor
                self.points[payout.true_up_day, kind] += kept * payout.true_up / self.divisor
            points = self.rounded(self.points[day, kind])
            self.chain[kind] = self.rounded(self.chain[kind] * (level + points) / previous)
