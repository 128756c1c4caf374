"""What a connector hands over: a vendor's facts, typed and named, and not yet interpreted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyRelation

from haito.connectors.corrections import Correction
from haito.loading.tabular import Note

Row = dict[str, Any]


@dataclass(frozen=True)
class Record:
    """A table of the store. The newer file wins on each key or, with a `list_key`, on each whole list."""

    name: str
    key: tuple[str, ...]
    list_key: tuple[str, ...] = ()

    @property
    def day(self) -> str:
        """The column that dates a row."""
        return next(name for name in self.key if name.endswith("_date"))


@dataclass(frozen=True)
class Hints:
    """What the user says of files that do not say it themselves."""

    index_id: str | None = None
    return_type: str | None = None
    as_of_date: date | None = None
    security_id: str | None = None
    is_opening: bool = False
    is_official: bool = False
    corrections: tuple[Correction, ...] = ()

    @property
    def basket_record(self) -> Record:
        return OPENING_BASKETS if self.is_opening else OFFICIAL_BASKETS if self.is_official else BASKETS


Batches = Iterator[tuple[Record, list[Row] | DuckDBPyRelation]]
Connector = Callable[[Path, Hints, Note], Batches]

ISSUE_LISTS = Record("issue_lists", ("security_id", "list_date"))
JQUANTS_BARS = Record("jquants_bars", ("security_id", "trade_date"))
JQUANTS_SUMMARIES = Record(
    "jquants_summaries",
    ("security_id", "known_date", "known_time", "disclosure_number", "document_type", "period_end", "year_end"),
)
JQUANTS_NOTICES = Record("jquants_notices", ("security_id", "known_date", "notice_number"))
TOPIX_WEIGHTS = Record("topix_weights", ("list_date", "security_id"), ("list_date",))
NIKKEI_MEMBERS = Record("nikkei_members", ("list_date", "security_id"), ("list_date",))
YAHOO_BARS = Record("yahoo_bars", ("security_id", "trade_date"))
YAHOO_SPLITS = Record("yahoo_splits", ("security_id", "ex_date"))
YAHOO_DIVIDENDS = Record("yahoo_dividends", ("security_id", "ex_date"))
LEVELS = Record("levels", ("index_id", "return_type", "trade_date"))
BASKETS = Record("baskets", ("index_id", "as_of_date", "security_id"), ("index_id", "as_of_date"))
OPENING_BASKETS = Record("opening_baskets", BASKETS.key, BASKETS.list_key)
OFFICIAL_BASKETS = Record("given_baskets", BASKETS.key, BASKETS.list_key)

RECORDS = (
    ISSUE_LISTS,
    JQUANTS_BARS,
    JQUANTS_SUMMARIES,
    JQUANTS_NOTICES,
    TOPIX_WEIGHTS,
    NIKKEI_MEMBERS,
    YAHOO_BARS,
    YAHOO_SPLITS,
    YAHOO_DIVIDENDS,
    LEVELS,
    BASKETS,
    OPENING_BASKETS,
    OFFICIAL_BASKETS,
)
