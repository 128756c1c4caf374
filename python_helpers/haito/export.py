"""`haito export`: one day's files for each index, copied from the marts."""

import re
import tempfile
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from haito.errors import UserError
from haito.export_files import Table, write_csv, write_workbook
from haito.marts import SYNTHETIC_NOTICE, Marts, Row, open_marts


class _Layout(NamedTuple):
    name: str
    mart: str
    columns: str
    order: str = "security_id"


_LEVELS = _Layout(
    "levels",
    "fct_index_levels",
    "trade_date return_type level daily_return divisor market_value basket_source",
    "return_type = 'net', return_type",
)
_CLOSING = _Layout(
    "closing_basket", "fct_daily_constituents", "trade_date security_id index_shares price weight priced_on"
)
_OPENING = _Layout(
    "opening_basket", "fct_next_day_constituents", "trade_date security_id index_shares opening_price weight divisor"
)
_PAST_OPENING = _Layout("opening_basket", "fct_daily_constituents", "trade_date security_id index_shares opening_price")
_PRO_FORMA = _Layout(
    "pro_forma",
    "fct_pro_forma_constituents",
    """trade_date security_id action index_shares price weight current_index_shares current_weight base_date
    rebalance_date effective_date""",
    "base_date, security_id",
)
_ACTIONS = _Layout(
    "corporate_actions",
    "fct_upcoming_actions",
    """ex_date security_id action_type ratio amount related_security_id effective_date known_date is_member weight
    applies_to_index treatment""",
    "ex_date, security_id, action_type",
)
_ORDERS = _Layout(
    "orders",
    "fct_fund_orders",
    """fund_id basket security_id held_shares target_shares order_shares lot_size order_lots odd_shares_sold price
    order_value days_to_trade no_order_reason index_weight target_weight holdings_date price_date effective_date
    fund_value cash_after invested_share distance_from_index""",
    "fund_id, basket, security_id",
)
_DIVIDENDS = _Layout(
    "dividend_calendar",
    "fct_dividend_calendar",
    "ex_date security_id dps special_dps is_estimated basis index_shares index_points calendar_quarter quarter_share",
    "ex_date, security_id",
)
_EVENTS = _Layout(
    "events",
    "fct_index_events",
    """effective_date security_id event_type action related_security_id shares_before shares_after price_before
    price_after divisor_before divisor_after reason""",
    "security_id, event_number",
)


def export(
    out: Path, index_ids: list[str], day: date | None, database: Path | None = None, schema: str | None = None
) -> str:
    """Returns the summary. Nothing is written unless every table could be read."""
    with open_marts(out, database, schema) as marts:
        indices = marts.indices(index_ids)
        levels = marts.rows("select distinct trade_date from fct_index_levels where is_trading_day")
        days = [level["trade_date"] for level in levels]
        day = _trading_day(days, day)
        next_day = min((each for each in days if each > day), default=None)
        faults = {index["index_id"]: fault for index in indices if (fault := _fault(index, day))}
        if faults and (index_ids or len(faults) == len(indices)):
            raise UserError("\n".join(faults.values()))
        indices = [index for index in indices if index["index_id"] not in faults]
        books = [
            (index, _about(marts, index, day), list(_tables(marts, index["index_id"], day, next_day)))
            for index in indices
        ]

    folder = out / "export"
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file. Move it, so that the day's files can go in a folder of that name.")
    folder.mkdir(parents=True, exist_ok=True)
    lines = []
    with tempfile.TemporaryDirectory(prefix=".haito_", dir=folder) as aside:  # so that no file is ever half written
        for index, about, tables in books:
            stem = f"{_file_name(index['index_id'])}_{day}"
            write_workbook(Path(aside, f"{stem}.xlsx"), [about, *tables])
            for table in tables:
                write_csv(Path(aside, f"{stem}_{table.name}.csv"), table)
            lines.append(f"Wrote {folder / stem}.xlsx and {len(tables)} CSV files")
        for draft in Path(aside).iterdir():
            draft.replace(folder / draft.name)
    return "\n".join([*lines, *faults.values(), *_notices(indices[0], day)])


def _trading_day(days: list[date], wanted: date | None) -> date:
    if not days:
        raise UserError("This build has no index with levels, so there is nothing to export.")
    if wanted is None:
        return max(days)
    if not min(days) <= wanted <= max(days):
        raise UserError(f"This build has no levels on {wanted}. They run from {min(days)} to {max(days)}.")
    if wanted not in days:
        before = max(day for day in days if day < wanted)
        raise UserError(f"Tokyo was closed on {wanted}. The trading day before it is {before}.")
    return wanted


def _fault(index: Row, day: date) -> str | None:
    if index["status"] != "built":
        return f"{index['index_id']} was not built, so it has no files. {index['status_message']}"
    if day < index["start_date"]:
        return f"{index['index_id']} starts on {index['start_date']}, so it has no files for {day}."
    return None


def _file_name(index_id: str) -> str:
    """A variant's id may have characters that a file's name may not."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*%]|^\.', lambda match: f"%{ord(match[0]):02X}", index_id)


def _notices(index: Row, day: date) -> Iterator[str]:
    if index["data_source"] == "synthetic":
        yield SYNTHETIC_NOTICE
    if day < index["last_date"]:
        yield (
            "A day before the last has no opening weights, pro forma, coming corporate actions, orders or dividend "
            f"calendar. For those, build with --as-of {day}."
        )


def _about(marts: Marts, index: Row, day: date) -> Table:
    """The workbook's first sheet. A warning about a fund belongs beside its orders."""
    rows: list[tuple[str, object]] = [("notice", notice) for notice in _notices(index, day)]
    rows += [("date", day.isoformat())]
    rows += [(name, index[name]) for name in ("index_id", "index_name", "data_source", "is_rebased", "is_approximated")]
    if day == index["last_date"]:
        warnings = marts.rows(
            """select message from fct_data_quality
               where index_id = $index_id and table_name in ('funds', 'fund_holdings') order by message""",
            index_id=index["index_id"],
        )
        rows += [("warning", warning["message"]) for warning in warnings]
    return Table("about", ["item", "value"], rows)


def _tables(marts: Marts, index_id: str, day: date, next_day: date | None) -> Iterator[Table]:
    """Only the last day of data, which has no `next_day` in the build, has the marts that look ahead."""
    yield _read(marts, _LEVELS, index_id, trade_date=day)
    yield _read(marts, _CLOSING, index_id, trade_date=day)
    if next_day is None:
        yield _read(marts, _OPENING, index_id)
        yield _read(marts, _PRO_FORMA, index_id, trade_date=day)
        yield from (_read(marts, layout, index_id) for layout in (_ACTIONS, _ORDERS, _DIVIDENDS))
    else:
        yield _read(marts, _PAST_OPENING, index_id, trade_date=next_day)
    yield _read(marts, _EVENTS, index_id, effective_date=day)


def _read(marts: Marts, layout: _Layout, index_id: str, **days: date) -> Table:
    """The index's rows on the given days. A security's name follows its code."""
    columns = ["index_id", *re.sub(r"\bsecurity_id", "security_id name", layout.columns).split(), "data_source"]
    cells = ", ".join("securities.name" if column == "name" else f"facts.{column}" for column in columns)
    names = "left join dim_securities as securities using (security_id)" if "name" in columns else ""
    conditions = " and ".join(f"facts.{column} = ${column}" for column in ["index_id", *days])
    query = f"select {cells} from {layout.mart} as facts {names} where {conditions} order by {layout.order}"
    return Table(layout.name, columns, [list(row.values()) for row in marts.rows(query, index_id=index_id, **days)])
