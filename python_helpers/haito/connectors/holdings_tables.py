"""The tables of stocks in a fund's or a broker's sheet, and the text around them.

A sheet may have a table for each account, headings over two rows, totals, and titles above or below.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import Path

from haito.connectors.layouts import TOKYO_CODE, Layout, positions
from haito.loading.labels import read_label
from haito.loading.tabular import NoHeaderError, Note, Sheet, fitted, raw_sheets
from haito.loading.values import clean, is_missing
from haito.text import counted

SIZES = ("shares", "value", "weight")

_NOT_EQUITY = re.compile(r"cash|future|derivative|money market|現金|キャッシュ|先物", re.IGNORECASE)
_FUTURE_NAME = re.compile(r"(TOPIX|NK225|NIKKEI|REIT).*\b[0-9]{4}$|先物", re.IGNORECASE)
_NUMBER = re.compile(r"[-+¥]?[0-9][-0-9.,/%]*|[0-9]{3}[A-Z]")

Line = tuple[int, list[str]]


@dataclass
class Page:
    """One sheet. Each table has only its Tokyo stocks, and as its titles the other rows since the last table's."""

    name: str
    tables: list[Sheet] = field(default_factory=list)
    footer: list[Line] = field(default_factory=list)


def read_pages(path: Path, layout: Layout, note: Note) -> Iterator[Page]:
    found = False
    # A first look finds the delimiter. The header itself may be on the rows around that one.
    for sheet in raw_sheets(path, lambda cells: _may_be_header(layout, cells), note):
        rows = [*sheet.titles, (sheet.header_line, sheet.header), *sheet.rows]
        page = _page(sheet, rows, layout, note)
        if page.tables:
            found = True
            yield page
        else:
            note(f"{sheet.place}: not read, as it has no table of codes")
    if not found:
        raise NoHeaderError(f"{path}: no row is a header with a column of codes, such as Code or 銘柄コード.")


def _may_be_header(layout: Layout, cells: list[str]) -> bool:
    found = positions(layout, cells).keys() - {"as_of_date"}
    return len(found) >= 2 or "security_id" in found


def _page(sheet: Sheet, rows: list[Line], layout: Layout, note: Note) -> Page:
    sections: list[tuple[Line, list[Line]]] = [((0, []), [])]
    at = 0
    while at < len(rows):
        header, height = _header(layout, [cells for _, cells in rows[at : at + 2]])
        if header:
            sections.append(((rows[at][0], header), []))
        else:
            sections[-1][1].append(rows[at])
        at += height
    # Beside a table with sizes, one without them describes the fund.
    has_sizes = [not positions(layout, header).keys().isdisjoint(SIZES) for (_, header), _ in sections]
    page = Page(sheet.name)
    others = []
    for ((line, header), body), is_sized in zip(sections, has_sizes, strict=True):
        table = replace(sheet, header=header, header_line=line, titles=page.footer)
        stocks = _stocks(layout, header, body) if header and (is_sized or not any(has_sizes)) else []
        kept = {number for number, _ in stocks}
        rest = [row for row in body if row[0] not in kept and "".join(row[1]).strip()]
        others += [_caption(layout, header, cells) for _, cells in rest if header]
        if stocks:
            page.tables.append(replace(table, rows=fitted(table, iter(stocks), note)))
            page.footer = rest
        else:
            page.footer = [*page.footer, (line, header), *rest]
    if titles := [cells for _, cells in page.tables[0].titles if any(cells)] if page.tables else []:
        first = " ".join(" ".join(titles[0]).split())[:60]
        note(f"{sheet.place}: took {counted(len(titles), 'rows')} above the table for titles, beginning {first!r}")
    if others:
        note(f"{sheet.place}: left out {counted(len(others), 'rows')} of no Tokyo stock or REIT: {'; '.join(others)}")
    return page


def _header(layout: Layout, rows: list[list[str]]) -> tuple[list[str] | None, int]:
    """The headings that start on the first of two rows, if any do, and how many of the rows they take."""
    if not _is_text(rows[0]):
        return None, 1
    upper = [clean(cell) for cell in rows[0]]
    alone = positions(layout, upper)
    if rows[1:] and _is_text(rows[1]) and sum(map(bool, upper)) > 1:
        lower = [clean(cell) for cell in rows[1]]
        below = positions(layout, lower)
        merged = [_joined(layout, *pair) for pair in zip_longest(upper, lower, fillvalue="")]
        both = positions(layout, merged)
        adds = below or len(both) > len(alone) or any(read_label(f"({cell})").exponent is not None for cell in lower)
        is_title = not alone and len(both) <= len(below) and not any(read_label(cell).exponent for cell in upper)
        agrees = all(
            both.get(name) == at for row in (alone, below) for name, at in row.items() if name == "security_id"
        )
        if "security_id" in both and len(both) >= max(2, len(alone), len(below)) and adds and agrees and not is_title:
            return merged, 2
    is_header = "security_id" in alone and (len(alone) > 1 or len(list(filter(None, upper))) == 1)
    return upper if is_header else None, 1


def _is_text(cells: list[str]) -> bool:
    return any(cell.strip() for cell in cells) and not any(_NUMBER.fullmatch(clean(cell)) for cell in cells)


def _joined(layout: Layout, upper: str, lower: str) -> str:
    """The lower heading may end the upper one, translate it, give its unit, or be one of the group that it names."""
    if not (upper and lower):
        return upper or lower
    units = [label.exponent for label in (read_label(upper), read_label(f"({lower})")) if label.exponent]
    is_qualified = read_label(upper).is_qualified or read_label(lower).is_qualified
    for heading in (f"{upper} ({lower})", f"{upper} {lower}", *([] if is_qualified else [lower, upper])):
        if positions(layout, [heading]):
            lost = [unit for unit in units if unit > 0 and not read_label(heading).exponent]
            return f"{heading} ({10 ** lost[0]})" if lost else heading
    return f"{upper} ({lower})"


def _stocks(layout: Layout, header: list[str], body: list[Line]) -> list[Line]:
    """What is shaped like a code, or has a Japanese stock's ISIN, is kept so that a wrong code is an error.

    After a gap, a code with no figures is a footer's, such as the fund's own.
    """
    found = positions(layout, header)
    sizes = [name for name in SIZES if name in found]
    stocks: list[Line] = []
    is_past_a_gap = False
    above: dict[str, str] = {}
    for line, cells in body:
        row = {name: clean("".join(cells[found[name] :][:1])) if name in found else "" for name in layout}
        # A further lot may leave the code to the row above, whose name or price it has.
        is_same = [row[name] == above.get(name) for name in ("name", "price") if row[name]]
        if not row["security_id"] and is_same and all(is_same) and not all(is_missing(row[name]) for name in sizes):
            row["security_id"] = above["security_id"]
            cells = [row["security_id"] if at == found["security_id"] else cell for at, cell in enumerate(cells)]
        code, isin = row["security_id"].upper(), "" if is_missing(row["isin"]) else row["isin"]
        has_code = TOKYO_CODE.match(code) and not re.match(r"[0-9A-Z]{6}|[0-9]{4}([-/年]|\.[0-9]+\.)", code)
        is_other = _NOT_EQUITY.search(row["asset_class"]) or _FUTURE_NAME.search(row["name"])
        is_local = row["currency"].upper() in ("", "-", "JPY", "YEN", "円", "日本円") and isin[:2] in ("", "JP")
        is_footer = is_past_a_gap and sizes and all(is_missing(row[name]) for name in sizes)
        if (has_code and is_local or isin.startswith("JP3")) and not (is_other or is_footer):
            stocks.append((line, cells))
            is_past_a_gap, above = False, {name: row[name] or above.get(name, "") for name in row}
        else:
            is_past_a_gap, above = bool(stocks), {}
    return stocks


def _caption(layout: Layout, header: list[str], cells: list[str]) -> str:
    found = positions(layout, header)
    named = [cells[found[name]] for name in ("security_id", "name") if found.get(name, len(cells)) < len(cells)]
    return " ".join((" ".join(named).strip() or " ".join(cells)).split())[:40]
