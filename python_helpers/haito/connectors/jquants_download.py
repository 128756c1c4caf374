"""Keeps a folder up to date with the J-Quants files that `haito import jquants` reads."""

import gzip
import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from haito.connectors.calendar import days_between, trading_days
from haito.errors import UserError

if TYPE_CHECKING:
    from haito.connectors.jquants_client import Client

MASTER, BARS, SUMMARY, DIVIDEND = "/equities/master", "/equities/bars/daily", "/fins/summary", "/fins/dividend"


@dataclass(frozen=True)
class Plan:
    requests_per_minute: int
    endpoints: tuple[str, ...] = (MASTER, BARS, SUMMARY)
    has_bulk_files: bool = True


PLANS = {
    "free": Plan(5, has_bulk_files=False),
    "light": Plan(60),
    "standard": Plan(120),
    "premium": Plan(500, (MASTER, BARS, SUMMARY, DIVIDEND)),
}


def download(folder: Path, plan_name: str, first: date | None, last: date | None, say: Callable[[str], None]) -> None:
    """Fetch what the folder lacks. A file gets its name only once it is whole, so a stopped run can be resumed."""
    try:
        from haito.connectors.jquants_client import Client
    except ModuleNotFoundError:
        raise UserError(
            "Downloading needs the official client. In haito's checkout: pip install '.[jquants]'"
        ) from None
    if first and last and first > last:
        raise UserError(f"--from {first} is after --to {last}.")
    plan = PLANS[plan_name]
    client = Client(plan.requests_per_minute, say)
    fetch = _fetch_bulk_files if plan.has_bulk_files else _fetch_days
    for endpoint in plan.endpoints:
        fetch(client, endpoint, folder / endpoint.strip("/").replace("/", "_"), first, last, say)


def _fetch_bulk_files(
    client: "Client", endpoint: str, folder: Path, first: date | None, last: date | None, say: Callable[[str], None]
) -> None:
    """J-Quants corrects a file in place, so each is stamped with its LastModified and fetched again when that moves."""
    span = {name: day.isoformat() for name, day in (("from", first), ("to", last)) if day}
    listed = client.rows("/bulk/list", {"endpoint": endpoint, **span})
    wanted = []
    for entry in sorted(listed, key=lambda entry: str(entry["Key"])):
        path = folder / Path(entry["Key"]).name
        modified = int(datetime.fromisoformat(entry["LastModified"]).timestamp())
        if not path.exists() or int(path.stat().st_mtime) != modified:
            wanted.append((entry["Key"], path, modified))
    say(f"{endpoint}: {len(wanted)} of {len(listed)} files to fetch")
    for number, (key, path, modified) in enumerate(wanted, 1):
        partial = _partial(path)
        client.download_bulk(key, str(partial))
        os.utime(partial, (modified, modified))
        partial.replace(path)
        say(f"  {number}/{len(wanted)} {path.name}")


def _fetch_days(
    client: "Client", endpoint: str, folder: Path, first: date | None, last: date | None, say: Callable[[str], None]
) -> None:
    """The Free plan has no bulk files, and covers the two years that end twelve weeks ago. Ask it day by day."""
    newest = datetime.now(ZoneInfo("Asia/Tokyo")).date() - timedelta(weeks=12, days=1)
    oldest = newest - timedelta(days=727)
    first, last = max(first or oldest, oldest), min(last or newest, newest)
    if first > last:
        raise UserError(f"The Free plan covers only {oldest} to {newest}. Give dates within that.")
    days = days_between(first, last) if endpoint == SUMMARY else trading_days(first, last)  # some file on holidays
    if endpoint == MASTER:  # each costs 12 seconds, and size classes change at the ends of months
        month_ends = {(day.year, day.month): day for day in days}
        days = sorted({*days[:1], *month_ends.values()})
    paths = {day: folder / f"{folder.name}_{day:%Y%m%d}.json.gz" for day in days}
    wanted = [day for day in days if not paths[day].exists()]
    say(f"{endpoint}: {len(wanted)} of {len(days)} days to fetch")
    for number, day in enumerate(wanted, 1):
        rows = client.rows(endpoint, {"date": day.isoformat()})
        # A day can pass with no filing. One with no prices or issues has not been published, and is asked for again.
        if rows or endpoint == SUMMARY:
            partial = _partial(paths[day])
            partial.write_bytes(gzip.compress(json.dumps({"data": rows}, ensure_ascii=False).encode()))
            partial.replace(paths[day])
        say(f"  {number}/{len(wanted)} {day}: {len(rows):,} rows")


def _partial(path: Path) -> Path:
    """A hidden name, which an import passes over."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return path.with_name(f".{path.name}.part")
