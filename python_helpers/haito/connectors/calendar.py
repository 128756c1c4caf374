"""Tokyo's trading days, from the seed that the dbt project uses."""

from datetime import date, timedelta
from functools import cache

from haito.project import seed


@cache
def holidays() -> frozenset[date]:
    return frozenset(date.fromisoformat(row["holiday_date"]) for row in seed("market_holidays"))


def is_trading_day(day: date) -> bool:
    return day.weekday() < 5 and day not in holidays()


def days_between(first: date, last: date) -> list[date]:
    return [first + timedelta(days=n) for n in range((last - first).days + 1)]


def trading_days(first: date, last: date) -> list[date]:
    return list(filter(is_trading_day, days_between(first, last)))


def previous_trading_day(day: date) -> date:
    return trading_days(day - timedelta(days=14), day - timedelta(days=1))[-1]
