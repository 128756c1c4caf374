"""JPX's list of TSE-listed issues (data_j.xls) and its TOPIX weights (topixweight_j.csv)."""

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

ISSUES: Layout = {
    "list_date": required(parse_date, "日付"),
    "security_id": required(parse_tokyo_code, "コード"),
    "name": nullable(parse_label, "銘柄名"),
    "market_name": required(parse_label, "市場・商品区分"),
    "sector_code": nullable(parse_sector_code, "33業種コード"),
    "size_class": nullable(parse_size_class, "規模区分"),
}
WEIGHTS: Layout = {
    "list_date": required(parse_date, "日付"),
    "security_id": required(parse_tokyo_code, "コード"),
    "weight": required(parse_weight, "TOPIXに占める個別銘柄のウエイト"),
    "size_class": nullable(parse_size_class, "ニューインデックス区分"),
}


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    for layout, sheet in read_layouts(path, (ISSUES, WEIGHTS), note):
        rows = parse_rows(layout, sheet)
        if layout is WEIGHTS and rows and all(row["size_class"] == "-" for row in rows):
            raise UserError(
                f"{sheet.place}: no row has a size class, which would empty the TOPIX 1000. Fetch it again."
            )
        if layout is ISSUES:
            yield records.ISSUE_LISTS, rows
        else:  # a newcomer is in TOPIX before it is given a size class
            yield records.TOPIX_WEIGHTS, [row | {"size_class": row["size_class"].replace("-", "TOPIX")} for row in rows]
