"""What befalls the companies. Events favour high yields, awkward days, and companies that were just hit."""

from collections import deque
from datetime import date

from reference import RULEBOOKS, days
from reference.random_market.companies import Exchange

EVENTS_A_YEAR = {
    "split": 80,
    "rights": 50,
    "capital_return": 40,
    "spin_off": 40,
    "special_dividend": 60,
    "change_share_count": 160,
    "revise_forecast": 120,
    "cut_dividend": 45,
    "merger": 44,
    "share_transfer": 24,
    "delisting": 12,
    "designate": 90,
    "leave_a_parent": 30,
    "reclassify": 12,
}
DESIGNATIONS = [
    "to_be_delisted",
    "supervision",
    "special_alert",
    "tender_offer",
    "pending_reorganisation",
    "topix_phase_out",
]
SHUTDOWN = date(2020, 10, 1)


class Simulation(Exchange):
    def run(self):
        calendar = days.between(self.scenario.first_day, self.scenario.last_day)
        self.recent = deque(maxlen=4)
        self.open_market(calendar[0])
        pace = self.pace(calendar)
        gaps = self.random.sample(calendar[30:-1], 3)
        for day in calendar:
            self.settled = [company for company in self.companies if company.first_trade < day < company.last_day]
            self.halted = set()
            for step, arguments in self.agenda.pop(day, []):
                if day < arguments[0].last_day:
                    step(*arguments)
            for event, rate in EVENTS_A_YEAR.items():
                for _ in range(6):
                    if day > calendar[0] and self.chance(rate * pace[day] / 6):
                        getattr(self, event)(self.victim(day), day)
            books_close = days.shift(day, 1) == days.last_trading_day(day)
            for company in self.companies:
                if company.first_day <= day < company.last_day:
                    if books_close:
                        self.keep_the_books(company, day)
                    if day not in gaps and company not in self.halted:
                        self.trade(company, day)
        if calendar[0] < SHUTDOWN < calendar[-1]:
            for company in self.companies:
                if company.first_day < SHUTDOWN < company.last_day:
                    self.write("prices", company, trade_date=SHUTDOWN, close=None)
        return {table: list(rows.values()) for table, rows in self.rows.items()}

    def open_market(self, day):
        for value in [500, 1000, 2000] * 6:
            dividend_yield = self.random.choice([0.036, 0.042, 0.048])
            flat = {"value": value, "shares": 3e11 / value, "turnover": 0.003, "dividend_yield": dividend_yield}
            self.found(day, is_flat=True, exchanges=[None], **flat)
        self.found(day, code="8301", dividend_yield=0.06, shares=3e8, value=3000)
        for _ in range(self.scenario.stocks - len(self.companies)):
            self.found(day)
        nikkei = self.random.sample(self.companies, 237)
        for first in self.random.sample(self.companies, 8):
            first.dividend_yield = 0.055
            twin = {name: getattr(first, name) for name in ("value", "shares", "turnover", "dividend_yield", "month")}
            if self.chance(0.5):
                self.found(day, self.random.choice(["common", "preferred"]), code=first.code + "5", **twin)
            else:
                self.found(day, issuer=first.code, **twin)
        for kind in ["reit"] * 30 + ["foreign", "fund", "other"]:
            self.found(day, kind)
        for _ in range(4):
            self.found(day, exchanges=["nagoya"], dividend_yield=0.055)
        for company in self.companies:
            self.join_parents(company, day, company in nikkei)

    def pace(self, calendar):
        """Each day's share of a year's events. The days around a review's dates get many times their due."""
        weights = dict.fromkeys(calendar, 1)
        for index_id in self.scenario.indices:
            for year in range(calendar[0].year, calendar[-1].year + 1):
                for review in RULEBOOKS[index_id].schedule(year):
                    weights |= dict.fromkeys(days.between(review.base, review.effective), 2)
                    edges = review.base, days.shift(review.base, 1), review.rebalance, review.effective
                    weights |= dict.fromkeys(edges, 6)
        total = sum(weights[day] for day in calendar)
        return {day: weights[day] / total * len(calendar) / 245 for day in calendar}

    def victim(self, day, suits=lambda company: True):
        fit = [company for company in self.settled if day < company.last_day and suits(company)]
        again = [company for company in self.recent if company in fit]
        if again and self.chance(0.3):
            return self.random.choice(again)
        company = self.random.choices(fit, [company.dividend_yield**2 for company in fit])[0]
        self.recent.append(company)
        return company

    def dated(self, day):
        """The day, or at times the closed day before it, which means the same."""
        return day - days.DAY if days.on_or_after(day - days.DAY) == day and self.chance(0.3) else day

    def act(self, company, action_type, day, **columns):
        """Write a change of capital, unless the company has had its like today. It may not trade on the day."""
        if any((company.code, action_type, day - n * days.DAY) in self.rows["corporate_actions"] for n in (0, 1)):
            return False
        self.write("corporate_actions", company, action_type=action_type, ex_date=self.dated(day), **columns)
        if self.chance(0.2):
            self.halted.add(company)
        return True

    # Changes of capital

    def split(self, company, day):
        ratio = self.random.choice([2.0, 3.0, 1.1, 1.5, 5.0] if company.value > 900 else [0.1, 0.2, 0.5, 1.2])
        announced = day - 20 * days.DAY
        if not self.act(company, "split", day, ratio=ratio, known_date=announced):
            return
        if self.chance(0.2):  # published after the split, on the old shares
            self.forecast(company, day, company.period_end(day), share_basis_date=days.shift(day, -1))
        company.value /= ratio
        company.shares *= ratio
        if self.chance(0.2):  # published before it, on the new ones
            self.forecast(company, max(announced, company.first_day), company.period_end(day), share_basis_date=day)
        if self.chance(0.5):
            self.count_shares(company, day)

    def rights(self, company, day):
        ratio, price = self.random.choice([0.1, 0.25, 1.0]), float(round(company.value * 0.6))
        if self.act(company, "rights", day, ratio=ratio, amount=price):
            company.value = (company.value + ratio * price) / (1 + ratio)
            company.shares *= 1 + ratio
            listing = days.shift(day, self.random.choice([0, 10]))
            self.count_shares(company, day) if listing == day else self.later(
                listing, self.count_shares, company, listing
            )

    def payout(self, company):
        """A small part of the price. A split today leaves it below the previous close."""
        return max(round(company.value * self.random.uniform(0.005, 0.02), 1), 0.1)

    def capital_return(self, company, day):
        amount = self.payout(company)
        if self.act(company, "capital_return", day, amount=amount):
            company.value -= amount

    def spin_off(self, company, day):
        amount, ratio = self.payout(company), self.random.choice([0.05, 0.1, 0.125])
        code, listing = self.free_codes.pop(), days.shift(day, self.random.choice([0, 1, 3, 8]))
        child = {"related_security_id": code, "effective_date": listing} if self.chance(0.8) else {}
        if self.act(company, "spin_off", day, amount=amount, ratio=ratio, **child):
            company.value -= amount
            if child and self.chance(0.9):
                born = self.found(listing, code=code, value=amount / ratio, shares=company.shares * ratio)
                self.join_parents(born, listing, nikkei=False)

    def special_dividend(self, company, day):
        self.pay(company, day, 0.02, is_special=True)

    def change_share_count(self, company, day):
        company.shares += self.random.choice([0, 1, 40, company.shares * self.random.uniform(-0.1, 0.2)])
        self.count_shares(company, self.dated(day))

    # Forecasts and descriptions

    def revise_forecast(self, company, day):
        self.forecast(company, self.dated(day), company.period_end(day), self.random.choice([0.5, 1, 1.4]))

    def cut_dividend(self, company, day):
        if self.chance(0.25):
            self.forecast(company, day, company.period_end(day), year_end_dps=0.0)
        else:
            self.forecast(company, self.dated(day), company.period_end(day), scale=0)

    def reclassify(self, company, day):
        self.describe(company, day)

    # Ends of listings

    def close_down(self, company, day, action_type, exit_day=None, **columns):
        known = self.sometimes(0.6, day - self.random.randint(0, 60) * days.DAY)
        ex_date = max(self.dated(day), company.needed_until)  # never dated before a merger into the company
        dates = {"ex_date": ex_date, "known_date": known and min(known, day - days.DAY)}
        self.write("corporate_actions", company, action_type=action_type, **dates, **columns)
        company.last_day = day
        exit_day = exit_day or self.random.choice([day, day, day, days.shift(day, -2), days.shift(day, 1)])
        for universe in list(company.spells):
            self.leave(company, universe, exit_day)

    def replace(self, company, day):
        """A new listing keeps the parent indices' size."""
        listing = days.shift(day, 1)
        self.join_parents(self.found(listing, company.kind), listing, nikkei=self.chance(0.8))

    def free_to_end(self, company, day):
        return company if company.needed_until <= day else self.victim(day, lambda other: other.needed_until <= day)

    def delisting(self, company, day):
        company = self.free_to_end(company, day)
        if self.chance(0.6):
            self.close_down(company, day, "delisting")
        else:  # bought for cash, or by a company that the market does not know
            terms = self.random.choice([{"amount": round(company.value, 1)}, {"ratio": 0.5}])
            self.close_down(company, day, "merger", related_security_id=self.free_codes.pop(), **terms)
        self.replace(company, day)

    def terms(self, company, heir_value):
        cash = self.sometimes(0.3, self.payout(company))
        return {"ratio": max(round((company.value - (cash or 0)) / heir_value, 2), 0.01), "amount": cash}

    def merger(self, company, day, completion=None):
        company = self.free_to_end(company, day)
        is_reit = company.kind == "reit"
        acquirer = self.victim(
            day, lambda other: other is not company and (other.kind == "reit") == is_reit and None in other.exchanges
        )
        completion = completion or days.shift(day, self.random.choice([0, 2, 3, 3, 10]))
        is_free = acquirer.needed_until <= day
        acquirer.needed_until = max(acquirer.needed_until, completion)
        second = self.victim(day, lambda other: other not in (company, acquirer) and other.needed_until <= day)
        for target in [company] + [second] * self.chance(0.15):
            stated = None if completion == day and self.chance(0.5) else completion
            terms = self.terms(target, acquirer.value)
            self.close_down(target, day, "merger", related_security_id=acquirer.code, effective_date=stated, **terms)
            acquirer.shares += target.shares * terms["ratio"]
            self.replace(target, day)
        self.later(
            max(completion, days.shift(day, 1)), self.count_shares, acquirer, max(completion, days.shift(day, 1))
        )
        if is_free and self.chance(0.1):  # a chain whose links close on the same days
            acquirer.needed_until = day
            self.merger(acquirer, day, completion)
        elif self.chance(0.25):  # a chain: the acquirer is the next to go
            then = days.shift(completion, self.random.choice([0, 0, 5]))
            step = self.random.choice([self.merger, self.share_transfer])
            step(acquirer, day) if then == day else self.later(then, step, acquirer, then)

    def share_transfer(self, company, day):
        company = self.free_to_end(company, day)
        listing = days.shift(day, self.random.choice([0, 2, 3, 3, 6]))
        second = self.victim(day, lambda other: other is not company and other.needed_until <= day)
        traits = {"value": company.value * self.random.choice([0.5, 1, 1, 2]), "dividend_yield": company.dividend_yield}
        if self.chance(0.15):  # into a company that already trades
            heir = self.victim(day, lambda other: other not in (company, second) and None in other.exchanges)
            heir.needed_until = max(heir.needed_until, days.shift(listing, 1))
        else:
            heir = self.found(listing, company.kind, **traits)
            self.join_parents(heir, listing, nikkei="nikkei225" in company.spells and self.chance(0.85))
        for old in [company] + [second] * self.chance(0.35):
            self.close_down(
                old,
                day,
                "merger" if self.chance(0.15) else "share_transfer",
                exit_day=self.sometimes(0.4, listing),
                related_security_id=heir.code,
                effective_date=listing,
                **self.terms(old, heir.value),
            )

    # Designations and parent indices

    def designate(self, company, day):
        designation = self.random.choice([*DESIGNATIONS, "to_be_delisted"])
        if designation == "to_be_delisted" and self.chance(0.3):
            company = self.victim(day, lambda other: len(other.exchanges) > 1)
        exchange = self.sometimes(
            0.7 if len(company.exchanges) > 1 else 0.2, self.random.choice(company.exchanges) or "tokyo"
        )
        end = self.sometimes(0.85, day + self.random.randint(10, 200) * days.DAY)
        row = {"designation": designation, "start_date": self.dated(day), "end_date": end, "exchange": exchange}
        self.write("designations", company, **row)

    def leave_a_parent(self, company, day):
        for universe in self.random.choice([["nikkei225"], ["topix", "topix1000", "tse_reit"], ["topix1000"]]):
            self.leave(company, universe, self.dated(day))
        if self.chance(0.3):
            self.leave(company, "bloomberg_japan", day)
        self.replace(company, day)
