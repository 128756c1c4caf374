"""The routine life of listed companies: they trade, forecast, pay and report."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from reference import days
from reference.books import BASES

PROVIDERS = {"company": 0.9, "nikkei": 0.5, "nomura": 0.5, "toyo_keizai": 0.5, "broker_a": 0.2, "broker_b": 0.2}
KEYS = {
    "securities": ("effective_date",),
    "prices": ("trade_date", "exchange"),
    "shares": ("effective_date",),
    "memberships": ("universe_id", "start_date"),
    "dividend_forecasts": ("provider", "known_date", "fiscal_period_end"),
    "financials": ("fiscal_period_end", "known_date", "accounting_basis"),
    "dividends": ("ex_date", "is_special"),
    "corporate_actions": ("action_type", "ex_date"),
    "designations": ("designation", "start_date", "exchange"),
}


@dataclass(eq=False)
class Company:
    code: str
    kind: str
    first_day: date
    value: float  # of one share
    shares: float
    dividend_yield: float
    month: int
    turnover: float
    providers: list[str]
    exchanges: list[str | None] = field(default_factory=lambda: [None])
    is_flat: bool = False  # flat companies share round figures that never move, so that they tie
    is_ailing: bool = False
    closes_on_the_20th: bool = False
    is_heir: bool = False
    silent: list[str | None] = field(default_factory=list)  # exchanges that give rows with no price
    last_price: float | None = None
    last_day: date = date.max  # the delisting day
    needed_until: date = date.min  # an acquirer must last until its merger day
    first_trade: date = date.max
    spells: dict = field(default_factory=dict)
    ends: list[date] = field(default_factory=list)  # of its fiscal periods, past and planned

    @property
    def period_months(self):
        return 6 if self.kind == "reit" else 12

    def plan_periods(self, end):
        """Periods of the usual length follow the one that ends then."""
        self.month = end.month
        self.ends += [days.month_end(end, n * self.period_months) for n in range(30)]

    def period_end(self, day, ahead=0):
        """The end of the fiscal period that holds the day, or of one that many periods later."""
        return self.ends[bisect_left(self.ends, day) + ahead]

    def months_in(self, end):
        before = self.period_end(end, -1)
        return (end.year - before.year) * 12 + end.month - before.month


class Exchange:
    def __init__(self, random, scenario):
        self.random, self.scenario = random, scenario
        self.rows = defaultdict(dict)
        self.companies = []
        self.agenda = defaultdict(list)  # day -> what is to be done on it
        self.free_codes = [str(code) for code in range(1300, 8300)] + [f"{n}A" for n in range(130, 999)]
        random.shuffle(self.free_codes)
        late = scenario.first_day + (scenario.last_day - scenario.first_day) / 2
        self.bloomberg_parent_from = random.choice([scenario.first_day, late, None])
        self.reit_size = random.choice([0.03, 1])

    def chance(self, probability):
        return self.random.random() < probability

    def sometimes(self, probability, value):
        return value if self.chance(probability) else None

    def write(self, table, company, **row):
        """Add a row. It replaces an earlier one with its key."""
        row["security_id"] = company.code
        self.rows[table][company.code, *(row.get(column) for column in KEYS[table])] = row
        return row

    def write_for_period(self, table, company, end, **row):
        """Some sources date a period that ends on the 20th at the month's end."""
        row = self.write(table, company, fiscal_period_end=end, **row)
        if company.closes_on_the_20th and self.chance(0.6):
            row["fiscal_period_end"] = end.replace(day=20)

    def later(self, day, step, *arguments):
        self.agenda[days.on_or_after(day)].append((step, arguments))

    # Listing

    def found(self, day, kind="common", code=None, issuer=None, has_past=True, **traits):
        random = self.random
        value, size = random.uniform(300, 6000), 2e11 * random.lognormvariate(0, 0.6)
        size *= self.reit_size if kind == "reit" else random.choices([1, 15], [98, 2])[0]
        months = [2, 3, 5, 6, 8, 9, 11, 12, 1] if kind == "reit" else [3] * 9 + [12] * 4 + [6, 9, 2, 5]
        providers = [name for name, share in PROVIDERS.items() if self.chance(share)]
        usual = {
            "value": value,
            "shares": round(size / value),
            "dividend_yield": random.uniform(0.004, 0.06),
            "month": random.choice(months),
            "turnover": random.lognormvariate(-6, 0.8),
            "providers": providers + ["bloomberg"] * self.chance(self.scenario.analyst_coverage),
            "exchanges": [None, "nagoya"] if kind == "common" and self.chance(0.06) else [None],
            "is_ailing": self.chance(0.05),
            "closes_on_the_20th": self.chance(0.1),
        }
        company = Company(code or self.free_codes.pop(), kind, day, **(usual | traits))
        self.companies.append(company)
        self.describe(company, day, issuer)
        self.count_shares(company, day)
        if not company.ends:
            company.plan_periods(days.month_end(day, (company.month - day.month) % 12 - 72))
        if has_past:
            for periods_ago in range(1, 5):
                past = company.period_end(day, -periods_ago)
                self.report(company, past, past + 40 * days.DAY)
            if day < company.period_end(day, -1) + 40 * days.DAY:
                self.forecast(company, day, company.period_end(day, -1))
            self.forecast(company, day, company.period_end(day))
        return company

    def describe(self, company, day, issuer=None):
        bics = "151011" if company.kind == "reit" else self.random.choice(["1410", "151010", "10", "1711", "18", "19"])
        self.write(
            "securities",
            company,
            effective_date=day,
            security_type=company.kind,
            issuer_id=issuer,
            bics_code=self.sometimes(0.7, bics),
            tse_sector_code=self.random.choice(["7050", "7200", "8050", "3200", "3650", "3700", "5250", "6050"]),
            fiscal_year_end_month=self.sometimes(0.9, company.month),
        )

    def count_shares(self, company, day, count=None, basis=None):
        is_plain = company.is_flat
        self.write(
            "shares",
            company,
            effective_date=day,
            shares_outstanding=float(round(count or company.shares)),
            share_basis_date=basis,
            free_float_ratio=0.8 if is_plain else self.sometimes(0.97, self.random.randint(8, 20) / 20),
            topix_factor=None if is_plain else self.sometimes(0.1, 0.75),
        )

    def join(self, company, universe, day):
        if universe == "bloomberg_japan":
            if self.bloomberg_parent_from is None:
                return
            day = max(day, self.bloomberg_parent_from)
        company.spells[universe] = self.write("memberships", company, universe_id=universe, start_date=day)

    def join_parents(self, company, day, nikkei):
        if company.kind == "reit":
            self.join(company, "tse_reit", day)
        elif company.kind == "common" and None in company.exchanges and self.chance(0.95):
            self.join(company, "topix", day)
            if self.chance(0.9):
                self.join(company, "topix1000", day)
            if nikkei:
                self.join(company, "nikkei225", day)
        if company.kind != "fund" and self.chance(0.95):
            self.join(company, "bloomberg_japan", day)

    def leave(self, company, universe, day):
        if universe in company.spells and company.spells[universe]["start_date"] < day:
            company.spells.pop(universe)["end_date"] = day

    # Forecasts, results and dividends

    def forecast(self, company, day, end, scale=1, providers=None, **columns):
        """Each of the company's providers forecasts the period, and some the next one or two."""
        for provider in providers or company.providers:
            for ahead in range(self.random.choices([1, 2, 3], [2, 3, 3] if provider == "bloomberg" else [7, 3, 0])[0]):
                period_end = company.period_end(end, ahead)
                months = 9 if not company.is_flat and self.chance(0.01) else company.months_in(period_end)
                dps = company.value * company.dividend_yield * months / 12 * scale
                dps = round(dps, 2) if company.is_flat else round(dps * self.random.uniform(0.9, 1.1) * 2) / 2
                row = {
                    "provider": provider,
                    "known_date": day,
                    "dps": dps,
                    "period_months": None if months == company.period_months else months,
                    "year_end_dps": self.sometimes(0.6, dps / 2),
                    "analyst_count": self.random.randint(2, 12) if provider == "bloomberg" else None,
                }
                self.write_for_period("dividend_forecasts", company, period_end, **(row | columns))

    def report(self, company, end, day):
        cap = company.value * company.shares
        for basis in self.random.sample([None, *BASES[::2], BASES[3]], self.random.choice([1, 1, 2])):
            profit = float(round(cap * (-0.02 if self.chance(0.85 if company.is_ailing else 0.03) else 0.07)))
            equity = float(round(cap * self.random.uniform(0.5, 1.5)))
            paid = float(round(cap * company.dividend_yield * self.random.uniform(0.7, 1.1)))
            self.write_for_period(
                "financials",
                company,
                end,
                known_date=day + self.random.choice([0, 0, 0, 20]) * days.DAY,
                accounting_basis=basis,
                net_income=self.sometimes(0.98, profit),
                recurring_profit=self.sometimes(0.98, profit),
                shareholders_equity=self.sometimes(0.98, 0.0 if self.chance(0.01) else equity),
                total_dividends=self.sometimes(0.98, paid),
            )

    def announce_results(self, company, end, day):
        if not company.is_flat:
            company.dividend_yield = min(max(company.dividend_yield + self.random.gauss(0, 0.008), 0.003), 0.07)
        if self.chance(0.96):
            self.report(company, end, day)
        if self.chance(0.05):  # a restatement
            self.report(company, end, day + 90 * days.DAY)
        if self.chance(0.98):
            self.forecast(company, day, company.period_end(end, 1))

    def pay(self, company, day, share_of_value, is_special=None):
        forecast = round(company.value * share_of_value, 1)
        actual = round(forecast * self.random.choice([1, 1, 0, 0.8, 1.25]), 1)
        month_end = days.last_trading_day(day, self.random.randint(1, 2))
        known = self.random.choice(
            [day + self.random.randint(-5, 110) * days.DAY, days.shift(month_end, -self.random.randint(0, 2))]
        )
        row = {"forecast_dps": forecast, "actual_dps": actual, "actual_known_date": known}
        if self.chance(0.15):
            del row[self.random.choice(list(row))]
        if "actual_dps" not in row:
            del row["actual_known_date"]
        if self.chance(0.25):
            row["approved_date"] = day + self.random.randint(40, 95) * days.DAY
        self.write("dividends", company, ex_date=day, is_special=is_special, **row)

    def keep_the_books(self, company, day):
        """On the day before a month's last: go ex-dividend every six months, and plan the results of a period."""
        if (day.month - company.month) % 6 == 0 and company.first_trade < day:
            self.pay(company, day, company.dividend_yield / 2)
        end = company.period_end(day)
        if end == days.month_end(day):
            results_day = end + self.random.choice([25, 35, 40, 44, 45, 58, 100]) * days.DAY
            self.later(results_day, self.announce_results, company, end, results_day)

    # Trading

    def trade(self, company, day):
        random = self.random
        if not company.is_flat:
            company.value *= random.lognormvariate(0, 0.012)
        for exchange in company.silent:
            self.write("prices", company, trade_date=day, exchange=exchange, close=None)
        for exchange in company.exchanges:
            price = round(company.value * (1.003 if exchange else 1), 1)
            activity = 1 if company.is_flat else random.lognormvariate(0, 0.7)
            volume = float(round(company.shares * company.turnover * activity) + 1)
            row = {"close": price, "volume": volume, "traded_value": float(round(price * volume))}
            luck = 1 if company.is_flat else random.random()
            if luck < 0.015:
                continue
            if luck < 0.03:
                row = {"close": None, "base_price": self.sometimes(0.5, price)}
            elif luck < 0.04:
                row |= {"special_quote": round(price * 1.01, 1)}
            elif luck < 0.05:
                del row["traded_value"]
            row |= {"security_id": company.code, "trade_date": day, "exchange": exchange}
            self.rows["prices"][company.code, day, exchange] = row
            if exchange == company.exchanges[0] and row["close"]:
                company.first_trade, company.last_price = min(company.first_trade, day), price
