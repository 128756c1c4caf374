"""J-Quants' master, daily bars, financial summaries and dividend notices: bulk CSV, Parquet or API JSON, V2 or V1."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from haito.connectors import records
from haito.connectors.layouts import (
    Layout,
    choose_layout,
    nullable,
    optional,
    parse_amount,
    parse_label,
    parse_positive,
    parse_rows,
    parse_size_class,
    parse_tokyo_code,
    read_layouts,
    required,
)
from haito.connectors.plain_tables import parse_columns
from haito.errors import UserError
from haito.loading.tabular import NoHeaderError, Note, Sheet
from haito.loading.text_files import detect_encoding, open_bytes
from haito.loading.values import clean, parse_date, parse_integer, parse_number, parse_sector_code

_DOCUMENT_TYPE = re.compile(r"\w+FinancialStatements_\w+|\w*ForecastRevision\w*|\w*Correction\w*")


def _parse_time(text: str) -> str | None:
    """HH:MM:SS, so that times sort as text."""
    label = parse_label(text)
    match = label and re.fullmatch(r"(\d\d?):(\d\d)(?::(\d\d))?", label)
    if label and not match:
        raise ValueError("is not a time of day. Write it as 15:30:00")
    return f"{match[1]:0>2}:{match[2]}:{match[3] or '00'}" if match else None


def _parse_market_code(text: str) -> str | None:
    label = parse_label(text)
    return label and label.lstrip("0")


def _parse_document_type(text: str) -> str | None:
    label = parse_label(text)
    if label and not _DOCUMENT_TYPE.fullmatch(label):
        raise ValueError("is not a J-Quants document type, such as FYFinancialStatements_Consolidated_JP")
    return label


def _parse_event_code(text: str) -> int | None:
    return parse_integer(text) or None


def _parse_serial(text: str) -> str | None:
    label = parse_label(text)
    return label and label.replace(",", "")


def _is_dash(text: str) -> bool:
    return clean(text) == "-"


# Each field has its V2 heading, then its V1 heading.
MASTER: Layout = {
    "list_date": required(parse_date, "Date", "UpdateDate"),
    "security_id": required(parse_tokyo_code, "Code"),
    "name": nullable(parse_label, "CoName", "CompanyName"),
    "market_code": nullable(_parse_market_code, "Mkt", "MarketCode"),
    "sector_code": optional(parse_sector_code, "S33", "Sector33Code", "SectorCode"),
    "size_class": optional(parse_size_class, "ScaleCat", "ScaleCategory"),
    "product_code": optional(parse_integer, "ProdCat"),
}
BARS: Layout = {
    "trade_date": required(parse_date, "Date"),
    "security_id": required(parse_tokyo_code, "Code"),
    "close": nullable(parse_positive, "C", "Close"),
    "adjustment_factor": nullable(parse_positive, "AdjFactor", "AdjustmentFactor"),
    "volume": optional(parse_amount, "Vo", "Volume"),
    "traded_value": optional(parse_amount, "Va", "TurnoverValue"),
    "event_code": optional(_parse_event_code, "ExRT"),
}
_DIVIDEND_KINDS = {"paid": ("", "Result"), "forecast": ("F", "Forecast"), "next": ("NxF", "NextYearForecast")}
_DIVIDEND_PARTS = {
    "q1": ("Div1Q", "DividendPerShare1stQuarter"),
    "q2": ("Div2Q", "DividendPerShare2ndQuarter"),
    "q3": ("Div3Q", "DividendPerShare3rdQuarter"),
    "q4": ("DivFY", "DividendPerShareFiscalYearEnd"),
    "annual": ("DivAnn", "DividendPerShareAnnual"),
    "per_unit": ("DivUnit", "DistributionsPerUnit(REIT)"),
}
SUMMARIES: Layout = {
    "known_date": required(parse_date, "DiscDate", "DisclosedDate"),
    "security_id": required(parse_tokyo_code, "Code", "LocalCode"),
    "document_type": required(_parse_document_type, "DocType", "TypeOfDocument"),
    "year_end": nullable(parse_date, "CurFYEn", "CurrentFiscalYearEndDate"),
    "known_time": optional(_parse_time, "DiscTime", "DisclosedTime"),
    "disclosure_number": optional(_parse_serial, "DiscNo", "DisclosureNumber"),
    "period_end": optional(parse_date, "CurPerEn", "CurrentPeriodEndDate"),
    "stated_year_start": optional(parse_date, "CurFYSt", "CurrentFiscalYearStartDate"),
    "next_year_start": optional(parse_date, "NxtFYSt", "NextFiscalYearStartDate"),
    "next_year_end": optional(parse_date, "NxtFYEn", "NextFiscalYearEndDate"),
    "ordinary_profit": optional(parse_number, "OdP", "OrdinaryProfit"),
    "net_income": optional(parse_number, "NP", "Profit"),
    "total_assets": optional(parse_number, "TA", "TotalAssets"),
    "net_assets": optional(parse_number, "Eq", "Equity"),
    "equity_ratio": optional(parse_number, "EqAR", "EquityToAssetRatio"),
    "shareholders_equity": optional(parse_number, "ShEq"),
    "total_dividends": optional(parse_amount, "DivTotalAnn", "ResultTotalDividendPaidAnnual"),
    "shares_issued": optional(
        parse_amount, "ShOutFY", "NumberOfIssuedAndOutstandingSharesAtTheEndOfFiscalYearIncludingTreasuryStock"
    ),
    "treasury_shares": optional(parse_number, "TrShFY", "NumberOfTreasuryStockAtTheEndOfFiscalYear"),
    **{
        f"{kind}_{part}": optional(parse_amount, v2_kind + v2_part, v1_kind + v1_part)
        for kind, (v2_kind, v1_kind) in _DIVIDEND_KINDS.items()
        for part, (v2_part, v1_part) in _DIVIDEND_PARTS.items()
    },
    "paid_per_unit": optional(parse_amount, "DivUnit", "DistributionsPerUnit(REIT)"),  # V1 gives this one no prefix
}
NOTICES: Layout = {
    "known_date": required(parse_date, "PubDate", "AnnouncementDate"),
    "security_id": required(parse_tokyo_code, "Code"),
    "notice_number": required(parse_label, "RefNo", "ReferenceNumber"),
    "status_code": required(parse_integer, "StatCode", "StatusCode"),
    "result_code": nullable(parse_integer, "FRCode", "ForecastResultCode"),
    "amount": nullable(parse_amount, "DivRate", "GrossDividendRate"),
    "is_undecided": optional(_is_dash, "DivRate", "GrossDividendRate"),
    "ex_date": nullable(parse_date, "ExDate"),
    "known_time": optional(_parse_time, "PubTime", "AnnouncementTime"),
    "original_number": optional(parse_label, "CARefNo", "CAReferenceNumber"),
    "record_date": optional(parse_date, "RecDate", "RecordDate"),
    "special_amount": optional(parse_amount, "SpecDivRate", "SpecialDividendRate"),
}
_LAYOUTS = (MASTER, BARS, SUMMARIES, NOTICES)
_RECORDS = (records.ISSUE_LISTS, records.JQUANTS_BARS, records.JQUANTS_SUMMARIES, records.JQUANTS_NOTICES)


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    is_json = ".json" in path.name.lower()
    for layout, sheet in _json_sheets(path) if is_json else read_layouts(path, _LAYOUTS, note):
        table = parse_columns(layout, sheet, path, hints.corrections) if layout in (MASTER, BARS) else None
        rows = parse_rows(layout, sheet, hints.corrections, note) if table is None else table
        yield _RECORDS[_LAYOUTS.index(layout)], rows


def bulk_name(path: Path) -> str | None:
    """What a file shares with its corrections: a bulk file's name, or else the path of one named for a month or day."""
    match = re.fullmatch(r"([a-z_-]+_20[0-9]{2}-?[01][0-9](-?[0-3][0-9])?)(\.[a-z0-9]+)+", path.name.lower())
    if match and re.match("equities_(master|bars_daily)_2|fins_(summary|dividend)_2", match[1]):
        return match[1]
    return str(path.absolute().with_name(match[1])) if match else None


def _json_sheets(path: Path) -> Iterator[tuple[Layout, Sheet]]:
    """One reply, a list of replies or of rows, or any of those one after another. A row's number is its line."""
    with open_bytes(path) as file:
        text = file.read().decode(detect_encoding(path))
    decoder, rows, position = json.JSONDecoder(), [], 0
    while start := re.compile(r"\S").search(text, position):
        try:
            document, position = decoder.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            raise UserError(f"{path}, line {error.lineno}: the JSON is cut short or damaged ({error.msg}).") from None
        rows += _json_rows(document, path)
    if not position:
        raise NoHeaderError(f"{path}: the file is empty.")
    if rows:
        header = list({name: None for row in rows for name in row})
        cells = ([str(row.get(name, "")) for name in header] for row in rows)
        sheet = Sheet(f"{path} (counting rows as lines)", header, 0, rows=enumerate(cells, 1))
        yield choose_layout(_LAYOUTS, header, str(path)), sheet


def _json_rows(document: Any, path: Path) -> list[dict[str, Any]]:
    if isinstance(document, list):
        return [row for item in document for row in _json_rows(item, path)]
    if not isinstance(document, dict):
        raise NoHeaderError(f"{path}: the JSON is not a J-Quants reply.")
    if list(document) == ["message"]:
        raise UserError(f"{path}: this is J-Quants' error reply, {document['message']!r}. Fetch the file again.")
    lists = [value for value in document.values() if isinstance(value, list)]
    return _json_rows(lists, path) if lists else [document]
