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
    "change_year_end": 30,
    "withdraw_forecast": 40,
    "move_exchange": 12,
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
        nomura_bases = {review.base for review in self.reviews(calendar, "nomura")}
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
            if day in nomura_bases:
                self.upset_a_review(day)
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
        for first in self.random.sample(self.companies, 14):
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

    def reviews(self, calendar, prefix=""):
        rulebooks = [RULEBOOKS[index_id] for index_id in self.scenario.indices if index_id.startswith(prefix)]
        years = range(calendar[0].year, calendar[-1].year + 1)
        return [review for rules in rulebooks for year in years for review in rules.schedule(year)]

    def pace(self, calendar):
        """Each day's share of a year's events. The days around a review's dates get many times their due."""
        weights = dict.fromkeys(calendar, 1)
        for review in self.reviews(calendar):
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
        if self.chance(0.5):  # counted before the split has taken effect
            counted, basis = day + self.random.randint(0, 7) * days.DAY, self.sometimes(0.4, days.shift(day, -1))
            self.later(max(counted, day + days.DAY), self.count_shares, company, counted, company.shares, basis)
        company.value /= ratio
        company.shares *= ratio
        if self.chance(0.2):  # published before it, on the new ones
            self.forecast(company, max(announced, company.first_day), company.period_end(day), share_basis_date=day)
        if self.chance(0.5):
            self.count_shares(company, day)
        elif self.chance(0.2):  # counted ahead, on the new shares
            self.count_shares(company, max(day - 3 * days.DAY, company.first_day), basis=day)

    def rights(self, company, day):
        ratio, price = self.random.choice([0.1, 0.25, 1.0]), float(round(company.value * 0.6))
        if self.chance(0.3):
            price = self.random.choice([company.last_price, float(round(company.value * 1.2))])
            self.act(company, "rights", day, ratio=ratio, amount=price)
        elif self.act(company, "rights", day, ratio=ratio, amount=price):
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
            providers = self.sometimes(0.2, ["company"])
            self.forecast(company, self.dated(day), company.period_end(day), scale=0, providers=providers)

    def withdraw_forecast(self, company, day):
        end = company.period_end(day)
        for provider in [provider for provider in company.providers if self.chance(0.6)]:
            row = {"provider": provider, "known_date": day, "dps": None, "is_withdrawn": True}
            self.write_for_period("dividend_forecasts", company, end, **row)

    def change_year_end(self, company, day):
        """The current period is cut short or drawn out. Some providers, or all, keep their old forecasts."""
        end = days.month_end(company.period_end(day, -1), self.random.choice([3, 6, 9, 9, 10, 13, 15, 15, 18]))
        if company.kind == "reit" or end <= days.month_end(day):
            return
        company.ends = [past for past in company.ends if past < day]
        company.plan_periods(end)
        self.describe(company, day)
        if providers := [provider for provider in company.providers if self.chance(0.5)]:
            self.forecast(company, day, end, providers=providers)

    def upset_a_review(self, base):
        """News that comes just too late for Nomura's screens."""
        for _ in range(3):
            start = days.shift(base, -self.random.randint(0, 4))
            self.write("designations", self.victim(base), designation="to_be_delisted", start_date=start)
            company, cut = self.victim(base), days.shift(base, self.random.randint(1, 8))
            self.later(cut, self.forecast, company, cut, company.period_end(cut), 0, ["company"])

    def reclassify(self, company, day):
        self.describe(company, day)

    def move_exchange(self, company, day):
        """Trading stops on one exchange, and goes on at the other."""
        if company.kind != "common" or company.silent or company.needed_until >= day:
            return
        old = self.random.choice(company.exchanges)
        company.exchanges = ["nagoya"] if old is None else [None]
        company.silent = [old] * self.chance(0.4)
        company.first_trade = date.max
        self.settled.remove(company)
        if old is None:
            for universe in ("nikkei225", "topix", "topix1000"):
                self.leave(company, universe, day)

    # Ends of listings

    def close_down(self, company, day, action_type, exit_day=None, **columns):
        known = self.sometimes(0.6, day - self.random.randint(0, 60) * days.DAY)
        ex_date = max(self.dated(day), company.needed_until)  # never dated before a merger into the company
        dates = {"ex_date": ex_date, "known_date": known and min(known, day - days.DAY)}
        self.write("corporate_actions", company, action_type=action_type, **dates, **columns)
        company.last_day = day
        exit_day = exit_day or self.random.choice([day, day, day, days.shift(day, -2), days.shift(day, 1)])
        for universe in list(company.spells) * self.chance(0.7):
            self.leave(company, universe, exit_day)
        if not company.is_heir and self.chance(0.2):
            self.relist(company, day, days.shift(columns.get("effective_date") or day, self.random.randint(25, 90)))

    def relist(self, company, delisting, day):
        """The code comes back, with its accounts. Its last spells are often still open."""
        if self.chance(0.5):
            self.write("designations", company, designation="supervision", start_date=days.shift(delisting, -3))
        kept = {name: getattr(company, name) for name in ("month", "providers", "dividend_yield")}
        again = self.found(day, company.kind, company.code, has_past=False, ends=list(company.ends), **kept)
        if self.chance(0.7):
            self.join_parents(again, day, nikkei=self.chance(0.7))
        if self.chance(0.7):
            self.forecast(again, day, again.period_end(day))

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
        elif self.chance(0.35):  # a chain: the acquirer is the next to go
            then = days.shift(completion, self.random.choice([0, 0, 5]))
            step = self.random.choice([self.merger, self.share_transfer])
            step(acquirer, day) if then == day else self.later(then, step, acquirer, then)

    def share_transfer(self, company, day):
        company = self.free_to_end(company, day)
        listing = days.shift(day, self.random.choice([0, 2, 3, 3, 6]))
        second = self.victim(day, lambda other: other is not company and other.needed_until <= day)
        olds = [company] + [second] * self.chance(0.35)
        if self.chance(0.15):  # into a company that already trades
            heir = self.victim(day, lambda other: other not in (company, second) and None in other.exchanges)
            heir.needed_until = max(heir.needed_until, days.shift(listing, 1))
        else:
            heir = self.found_holding_company(olds, listing)
        heir.is_heir = True
        for old in olds:
            self.close_down(
                old,
                day,
                "merger" if self.chance(0.15) else "share_transfer",
                exit_day=self.sometimes(0.4, listing),
                related_security_id=heir.code,
                effective_date=listing,
                **self.terms(old, heir.value),
            )

    def found_holding_company(self, olds, listing):
        """It has no past of its own, and may take months to give a forecast."""
        first = olds[0]
        value = first.value * self.random.choice([0.5, 1, 1, 2])
        traits = {"value": value, "shares": sum(old.value * old.shares for old in olds) / value}
        traits |= {"dividend_yield": first.dividend_yield, "month": first.month, "ends": list(first.ends)}
        heir = self.found(listing, first.kind, has_past=False, **traits)
        self.join_parents(heir, listing, nikkei=False)
        if "nikkei225" in first.spells and heir.kind == "common" and self.chance(0.9):
            entry = days.shift(listing, self.random.choice([0, 0, 0, 1, 3, 5, 6]))
            self.join(heir, "nikkei225", entry)
            heir.needed_until = entry
        if self.chance(0.5):  # it reports its predecessor's last period
            day = max(listing, heir.period_end(listing, -1) + 45 * days.DAY)
            self.report(heir, heir.period_end(listing, -1), day)
        day = days.shift(listing, self.random.choice([1, 20, 60, 120]))
        self.later(day, self.forecast, heir, day, heir.period_end(day, self.chance(0.2)))
        return heir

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
