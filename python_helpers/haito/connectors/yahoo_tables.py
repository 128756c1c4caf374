"""However pandas saved a download, one table with a row for each ticker and day.

download() heads each column with a field and a ticker, in either order: on two rows, of which a workbook merges the
upper one's cells, or as a pair in one name. The dates are the index, or a column after reset_index().
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from haito.connectors.calendar import is_trading_day
from haito.errors import UserError
from haito.loading.labels import fold
from haito.loading.tabular import NoHeaderError, Note, Sheet, raw_sheets, tidied
from haito.loading.values import clean, is_missing, parse_date
from haito.text import counted

_FIELD = r"adj[ _]?close|close|open|high|low|volume|dividends|stock[ _]?splits|capital[ _]?gains|repaired\?"
_TICKER = r"\^?[0-9A-Z][0-9A-Z.=^-]{0,15}"
_PAIR = re.compile(r"\('(.*)', ?'(.*)'\)")
_JOINED = (
    re.compile(rf"(?P<field>{_FIELD})[ _](?P<ticker>(?=\^|.*[0-9.=]){_TICKER})", re.IGNORECASE),
    re.compile(rf"(?P<ticker>(?=\^|\S*[0-9.=]){_TICKER})[ _](?P<field>{_FIELD})", re.IGNORECASE),
)
_DATES = ("date", "datetime")
_TICKER_HEADINGS = ("ticker", "symbol", "code")
_UNNAMED = re.compile(r"|unnamed:.*|index|(index)?level[0-9]|price|ticker")
_NAIVE_TIME = re.compile(r"[T ](\d\d?:\d\d)(:00(\.0+)?)?$|^\d{5}(\.\d+)$")
_TOKYO_MIDNIGHT = ("15:00", ".625")  # in UTC, as a time and as a fraction of Excel's day


def ticker_tables(path: Path, note: Note) -> Iterator[Sheet]:
    """Each has the columns Date and, unless the file names none, Ticker."""
    for raw in raw_sheets(path, lambda cells: any(fold(_split(cell)[0]) == "close" for cell in cells), note):
        rows = [row for row in raw.rows if "".join(row[1]).strip()]
        fields, tickers = map(list, zip(*map(_split, raw.header), strict=True))
        titles = raw.titles
        if rows and _is_ticker_row(rows[0][1], fields):
            tickers = _names(rows.pop(0)[1])
            fields = _unmerged(fields, tickers)
        elif titles and _is_ticker_row(titles[-1][1], fields) and not _is_whole_header(fields):
            tickers, titles = _unmerged(_names(titles[-1][1]), fields), titles[:-1]
        index_names = _names(rows.pop(0)[1]) if rows and _is_index_row(rows[0][1]) else []
        day = _date_position(raw, fields, tickers, index_names)
        header = [field or "_" * (at <= day) for at, field in enumerate(fields)]
        rows = list(tidied(replace(raw, header=header, titles=titles, rows=iter(rows)), note).rows)
        if any(ticker and _is_field(field) for field, ticker in zip(fields, tickers, strict=False)):
            table = _stacked(raw, fields, tickers, day, rows)
        else:
            table = _long(raw, fields, day, rows)
        yield _in_tokyo_days(table, note)


def _split(heading: str) -> tuple[str, str]:
    """The field and the ticker, if any. Reading a file back numbers the repeats of a name, as in Close.1."""
    if pair := _PAIR.fullmatch(heading):
        return (pair[2], pair[1]) if _is_field(pair[2]) else (pair[1], pair[2])
    if joined := _JOINED[0].fullmatch(heading) or _JOINED[1].fullmatch(heading):
        return joined["field"], joined["ticker"]
    return _names([heading])[0], ""


def _names(cells: list[str]) -> list[str]:
    return [re.sub(r"^Unnamed: .*|(?<=[A-Za-z])\.[0-9]+$", "", clean(cell)) for cell in cells]


def _is_field(name: str) -> bool:
    return bool(re.fullmatch(_FIELD, name, re.IGNORECASE))


def _is_whole_header(fields: list[str]) -> bool:
    """Then a ticker above it is only a title."""
    names = [fold(field) for field in fields if field]
    return len(set(names)) == len(names) and not set(_DATES).isdisjoint(names)


def _is_ticker_row(cells: list[str], fields: list[str]) -> bool:
    pairs = list(zip(_names(cells), fields, strict=False))
    names = [cell for cell, field in pairs if cell and _is_field(field)]
    is_labelled = any(fold(cell) == "ticker" for cell, _ in pairs)
    corner = [fold(cell) for cell, field in pairs if _UNNAMED.fullmatch(fold(field)) or fold(field) in _DATES]
    is_undated = all(_UNNAMED.fullmatch(cell) or cell in _DATES for cell in corner)
    return bool(names) and (
        is_labelled or (is_undated and all(re.search("[A-Za-z]", name) and not is_missing(name) for name in names))
    )


def _is_index_row(cells: list[str]) -> bool:
    return any(fold(cell) in _DATES for cell in cells)


def _unmerged(upper: list[str], lower: list[str]) -> list[str]:
    filled: list[str] = []
    for at, below in enumerate(lower + [""] * (len(upper) - len(lower))):
        filled.append("".join(upper[at : at + 1]) or (filled[-1] if below and filled else ""))
    return filled


def _date_position(sheet: Sheet, fields: list[str], *other_rows: list[str]) -> int:
    places = [at for row in (fields, *other_rows) for at, cell in enumerate(row) if fold(cell) in _DATES]
    unnamed = [at for at, field in enumerate(fields) if _UNNAMED.fullmatch(fold(field)) and fold(field) != "ticker"]
    # reset_index() puts a count before an index that has no name.
    places += [at for at in unnamed if fields[at] and fold(fields[at]) != "price"] + unnamed
    if not places:
        raise NoHeaderError(f"{sheet.place}: the column Date is missing. Save the download with its index.")
    return places[0]


def _stacked(sheet: Sheet, fields: list[str], tickers: list[str], day: int, rows: list[tuple[int, list[str]]]) -> Sheet:
    columns: dict[str, dict[str, int]] = defaultdict(dict)
    for at, field in enumerate(fields):
        if _is_field(field):
            ticker = "".join(tickers[at : at + 1])
            if columns[ticker].setdefault(field, at) != at:
                raise UserError(
                    f"{sheet.place}: there are two columns of {field} for {ticker or 'no ticker'}. Keep one."
                )
    names = list(dict.fromkeys(filter(_is_field, fields)))
    stacked = (
        (line, [cells[day], ticker, *(cells[places[name]] if name in places else "" for name in names)])
        for ticker, places in columns.items()
        for line, cells in rows
    )
    return replace(sheet, header=["Date", "Ticker", *names], rows=stacked)


def _long(sheet: Sheet, fields: list[str], day: int, rows: list[tuple[int, list[str]]]) -> Sheet:
    """stack() and concat() index the rows by day and ticker. The tickers may have no heading, and repeats be merged."""
    header = ["Date" if at == day else field for at, field in enumerate(fields)]
    places = [at for at, field in enumerate(header) if fold(field) in _TICKER_HEADINGS] or [
        at
        for at, field in enumerate(header)
        if _UNNAMED.fullmatch(fold(field)) and any(clean(cells[at]).upper().endswith(".T") for _, cells in rows)
    ]
    if places:
        header[places[0]] = "Ticker"
        outer = min(day, places[0])
        for (_, above), (_, cells) in zip(rows, rows[1:] if not sheet.delimiter else [], strict=False):
            cells[outer] = cells[outer] or above[outer]
    return replace(sheet, header=header, rows=iter(rows))


def _in_tokyo_days(table: Sheet, note: Note) -> Sheet:
    """Tokyo's midnight is the day before in UTC. Where a stamp has lost its zone, the calendar tells."""
    at = table.header.index("Date")
    rows = list(table.rows)
    days_by_time: dict[str, dict[str, date]] = defaultdict(dict)
    for text in {cells[at] for _, cells in rows}:
        stamp = _NAIVE_TIME.search(clean(text))
        try:
            if (day := parse_date(text)) and (stamp or not re.search(r"\d:\d\d", text)):
                days_by_time[(stamp[1] or stamp[4]) if stamp else ""][text] = day
        except ValueError:
            continue  # parsing the row names it
    moved: dict[str, date] = {}
    for time, days in days_by_time.items():
        later = {text: day + timedelta(days=1) for text, day in days.items() if day < date.max}
        closed, closed_later = (sum(not is_trading_day(day) for day in each.values()) for each in (days, later))
        if time in _TOKYO_MIDNIGHT:
            is_usual = len(days) == max(map(len, days_by_time.values()))
            is_early = closed_later < closed or (closed_later == closed and is_usual)
        else:
            weekdays = Counter(day.isoweekday() for day in days.values())
            is_early = weekdays[7] > 0 and weekdays[1] > 0 and not weekdays[5] + weekdays[6] and len(days) > 3
        moved |= later if is_early else {}
    if moved:
        note(f"{table.place}: took {counted(len(moved), 'dates')} for Tokyo midnights in UTC, and added a day")
        rows = [(line, [*cells[:at], str(moved.get(cells[at], cells[at])), *cells[at + 1 :]]) for line, cells in rows]
    return replace(table, rows=iter(rows))
