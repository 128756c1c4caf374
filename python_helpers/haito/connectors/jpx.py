"""JPX's list of TSE-listed issues (data_j.xls) and its TOPIX weights (topixweight_j.csv), in Japanese or English."""

from pathlib import Path

from haito.connectors import records
from haito.connectors.layouts import (
    Layout,
    nullable,
    parse_label,
    parse_rows,
    parse_size_class,
    parse_tokyo_code,
    parse_weight,
    read_layouts,
    required,
)
from haito.errors import UserError
from haito.loading.tabular import Note
from haito.loading.values import parse_date, parse_sector_code

_DATE = required(parse_date, "日付", "Effective Date", "Date")
_CODE = required(parse_tokyo_code, "コード", "Local Code", "Code")
ISSUES: Layout = {
    "list_date": _DATE,
    "security_id": _CODE,
    "name": nullable(parse_label, "銘柄名", "Name (English)"),
    "market_name": required(parse_label, "市場・商品区分", "Section/Products"),
    "sector_code": nullable(parse_sector_code, "33業種コード", "33 Sector(Code)"),
    "size_class": nullable(parse_size_class, "規模区分", "Size (New Index Series)"),
}
WEIGHTS: Layout = {
    "list_date": _DATE,
    "security_id": _CODE,
    "weight": required(
        parse_weight, "TOPIXに占める個別銘柄のウエイト", "TOPIXに占める個別銘柄のウェイト", "Component Weight (TOPIX)"
    ),
    "size_class": nullable(parse_size_class, "ニューインデックス区分", "New Index Series Code", "New Index Series"),
}


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    for layout, sheet in read_layouts(path, (ISSUES, WEIGHTS), note):
        rows = parse_rows(layout, sheet, hints.corrections, note)
        if layout is WEIGHTS and rows and all(row["size_class"] == "-" for row in rows):
            raise UserError(
                f"{sheet.place}: no row has a size class, which would empty the TOPIX 1000. Fetch it again."
            )
        if layout is ISSUES:
            yield records.ISSUE_LISTS, rows
        else:  # a newcomer is in TOPIX before it is given a size class
            yield records.TOPIX_WEIGHTS, [row | {"size_class": row["size_class"].replace("-", "TOPIX")} for row in rows]
