"""Each company's accounts and dividend forecasts as they stood on a day, with those that it has inherited."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from functools import cache

from reference import days

BASES = ["ifrs", "jgaap_consolidated", "us_gaap", "jgaap_parent"]
AMOUNTS = ("net_income", "recurring_profit", "shareholders_equity", "total_dividends")


@dataclass(frozen=True)
class Report:
    """A period's results. A missing figure is 0, which every rulebook treats alike."""

    end: date  # the last day of the period's last month
    net_income: Fraction = 0
    recurring_profit: Fraction = 0
    shareholders_equity: Fraction = 0
    total_dividends: Fraction = 0


@dataclass(frozen=True)
class Forecast:
    provider: str
    known: date
    stated_end: date
    start: date  # the first day of the period's first month
    end: date  # the last day of its last month
    months: int
    basis: date  # a day on whose shares it was stated
    dps: Fraction | None  # for the whole period. None withdraws the provider's forecast
    annual_dps: Fraction | None
    skips_year_end: bool
    analysts: int

    def divided_by(self, shares):
        return replace(self, dps=self.dps / shares, annual_dps=self.annual_dps / shares)

    def overlaps(self, other):
        return self.start <= other.end and other.start <= self.end


class Books:
    def __init__(self, market):
        self.market, self.seen = market, market.seen
        self.stated = defaultdict(list)  # code -> its forecasts, the oldest first
        for row in sorted(market.tables["dividend_forecasts"], key=lambda row: row["known_date"]):
            self.stated[row["security_id"]].append(self.read_forecast(row))
        self.results = defaultdict(list)  # code -> (day known, period's end)
        for row in market.tables["financials"]:
            self.results[row["security_id"]].append((row["known_date"], days.month_end(row["fiscal_period_end"])))
        self.accounts, self.forecasts = cache(self.accounts), cache(self.forecasts)
        self.abandoned_on = cache(self.abandoned_on)

    def read_forecast(self, row):
        security = self.market.rows["securities", row["security_id"]][0]
        months = row.period_months or security.fiscal_period_months or (6 if security.security_type == "reit" else 12)
        end = row["fiscal_period_end"]
        return Forecast(
            provider=row["provider"],
            known=row["known_date"],
            stated_end=end,
            start=days.month_end(end, -months) + days.DAY,
            end=days.month_end(end),
            months=months,
            basis=row.share_basis_date or row["known_date"],
            dps=row.dps,
            annual_dps=row.dps and row.dps * 12 / months,
            skips_year_end=row.year_end_dps == 0,
            analysts=row.analyst_count or 0,
        )

    # Accounts

    def own_reports(self, code, day):
        known = [row for row in self.market.rows["financials", code] if row["known_date"] <= day]
        known.sort(key=lambda row: (-BASES.index(row.accounting_basis or "jgaap_consolidated"), row["known_date"]))
        best = {days.month_end(row["fiscal_period_end"]): row for row in known}
        self.seen["two end dates in a month's reports"] += len(best) < len({row["fiscal_period_end"] for row in known})
        return {end: Report(end, *(getattr(row, name) or 0 for name in AMOUNTS)) for end, row in best.items()}

    def accounts(self, code, day):
        """One report for each period known on the day, the latest period first."""
        places = defaultdict(list)
        for line in self.market.lines(code, day):
            members = [(ending.code, min(day, ending.until)) for ending in line] + [(code, day)]
            first, *descendants = (self.own_reports(*member) for member in members)
            later = set().union(*descendants)
            for place, end in enumerate(sorted(later.union(first), reverse=True)):
                if end not in later:
                    places[place].append((members[0][0], first[end]))
        accounts = []
        for _, owned in sorted(places.items()):
            owners, reports = zip(*owned, strict=True)
            self.seen["inherited accounts"] += set(owners) != {code}
            self.seen["accounts of several predecessors"] += len(set(owners) - {code}) > 1
            totals = (sum(getattr(report, name) for report in reports) for name in AMOUNTS)
            accounts.append(Report(max(report.end for report in reports), *totals))
        return accounts

    # Periods

    def abandoned_on(self, code, known, start, end):
        """The day on which a later forecast or report shows that a period will not end as it was stated."""
        forecasts = [
            later.known
            for later in self.stated[code]
            if later.known > known and later.dps is not None
            if later.end != end and later.start <= end and start <= later.end
        ]
        reports = [day for day, reported in self.results[code] if day > known and start <= reported < end]
        return min(forecasts + reports, default=date.max)

    def is_abandoned(self, code, forecast, day):
        return self.abandoned_on(code, forecast.known, forecast.start, forecast.end) <= day

    def last_reported(self, code, day):
        return max((end for known, end in self.results[code] if known <= day), default=date.min)

    def periods(self, code, day):
        """The forecasts known on the day whose periods still stand, whether or not they are over."""
        stated = [forecast for forecast in self.stated[code] if forecast.known <= day and forecast.dps is not None]
        return [forecast for forecast in stated if not self.is_abandoned(code, forecast, day)]

    # Forecasts

    def forecast(self, code, day, provider):
        return next(iter(self.forecasts(code, day, provider)), None)

    def forecasts(self, code, day, provider):
        """One forecast for each period that is still open, the earliest first, each on the day's shares."""
        parts = defaultdict(list)  # period's end -> (the shares that it speaks for, code, forecast)
        for line in self.market.lines(code, day)[1:]:
            for forecast in self.inherited_forecasts(line, day, provider):
                parts[forecast.end].append((self.market.shares_issued_for(line, day), line[0].code, forecast))
        chosen = {end: self.combine(each) for end, each in parts.items()}
        for forecast in self.own_forecasts(code, day, day, provider):
            chosen[forecast.end] = self.restate(code, forecast, day)
        return [chosen[end] for end in sorted(chosen)]

    def own_forecasts(self, code, day, known_by, provider):
        closed = max(self.last_reported(code, known_by), days.month_end(day, -4))
        stated = [forecast for forecast in self.stated[code] if forecast.known <= known_by and forecast.end > closed]
        periods = defaultdict(list)
        for forecast in {(forecast.end, forecast.provider): forecast for forecast in stated}.values():
            if forecast.dps is None:
                self.seen["withdrawn forecast"] += 1
            elif self.is_abandoned(code, forecast, known_by):
                self.seen["abandoned period"] += 1
            else:
                periods[forecast.end].append(forecast)

        def preference(forecast):
            return (
                forecast.provider != provider,
                forecast.provider != "company",
                day - forecast.known,
                forecast.provider,
            )

        for rivals in periods.values():
            self.seen["two end dates in a month's forecasts"] += len({rival.stated_end for rival in rivals}) > 1
            yield min(rivals, key=preference)

    def inherited_forecasts(self, line, day, provider):
        first = line[0]
        descendants = [(ending.code, min(day, ending.until)) for ending in line[1:]] + [(line[-1].heir, day)]
        for forecast in self.own_forecasts(first.code, day, min(day, first.until), provider):
            if not any(self.has_spoken(code, forecast, until) for code, until in descendants):
                self.seen["inherited forecast"] += 1
                yield self.restate(first.code, forecast, first.eve).divided_by(self.market.exchange_ratio(line, day))

    def has_spoken(self, code, inherited, day):
        """Whether a company has put its own word in the place of its predecessor's."""
        own = [forecast for forecast in self.stated[code] if forecast.known <= day]
        has_forecast = any(forecast.end <= inherited.end or forecast.overlaps(inherited) for forecast in own)
        return has_forecast or self.last_reported(code, day) >= inherited.start

    def combine(self, parts):
        """Yen amounts add up, so the forecast for a share is the mean by shares."""
        self.seen["forecasts of several predecessors"] += len(parts) > 1
        if not all(shares for shares, _, _ in parts):
            parts = [(1, code, forecast) for _, code, forecast in parts]
        _, _, heaviest = min(parts, key=lambda part: (-part[0], part[1]))
        total = sum(shares for shares, _, _ in parts)
        return replace(
            heaviest,
            dps=sum(shares * forecast.dps for shares, _, forecast in parts) / total,
            annual_dps=sum(shares * forecast.annual_dps for shares, _, forecast in parts) / total,
            skips_year_end=all(forecast.skips_year_end or not forecast.dps for _, _, forecast in parts),
            analysts=max(forecast.analysts for _, _, forecast in parts),
        )

    def restate(self, code, forecast, day):
        splits = self.market.split_factor(code, forecast.basis, day)
        for ex_date, ratio in self.market.overtaken_splits[code]:
            if forecast.known < ex_date <= forecast.basis:
                splits /= ratio
        return forecast.divided_by(splits)
