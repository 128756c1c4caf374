"""What each column of the contract accepts."""

import re
from collections.abc import Callable
from decimal import Decimal

from haito.loading import values
from haito.loading.contract import Column

PRICES = ("close", "special_quote", "base_price")
EXCHANGES = {
    "tokyo": "t|tyo|xtks|jpx|prime|standard|growth|(tse|tokyo|東|プライム|スタンダード|グロース).*",
    "osaka": "ose|xose|(osaka|大証|大阪).*",
    "nagoya": "nse|xngo|(nagoya|名証|名古屋).*",
    "fukuoka": "fse|xfka|(fukuoka|福証|福岡).*",
    "sapporo": "sse|xsap|(sapporo|札証|札幌).*",
}

FRACTIONS = ("free_float_ratio", "topix_factor", "weight", "ratio")


def parse_cell(column: Column, text: str) -> object:
    """The cell's value, or a ValueError whose message says what to do."""
    value = _parser(column)(text)
    if value is None:
        if column.presence == "required":
            raise ValueError("is missing, and every row needs it. Fill it in, or remove the row")
    elif column.values and value not in column.values:
        raise ValueError(f"is not known. Write one of {', '.join(column.values)}")
    elif column.data_type == "double" and isinstance(value, float):
        return _checked_number(column, values.clean(text), value)
    return value


def _parser(column: Column) -> Callable[[str], object]:
    if column.is_security_code or column.name == "issuer_id":
        return values.parse_code if column.is_security_code else _parse_issuer
    if column.values:
        return _parse_keyword
    by_name: dict[str, Callable[[str], object]] = {
        "tse_sector_code": values.parse_sector_code,
        "bics_code": _parse_plain,
        "fund_id": _parse_plain,
        "exchange": _parse_exchange,
        "provider": _parse_keyword,
        "value": _parse_plain,
    }
    by_type: dict[str, Callable[[str], object]] = {
        "varchar": values.parse_text,
        "date": values.parse_date,
        "double": values.parse_number,
        "integer": values.parse_integer,
        "boolean": values.parse_boolean,
    }
    return by_name.get(column.name) or by_type[column.data_type]


def _parse_plain(text: str) -> str | None:
    """Text that a spreadsheet may have taken for a number, and given a decimal point."""
    return None if values.is_missing(text) else re.sub(r"^([0-9]+)\.0$", r"\1", values.clean(text))


def _parse_issuer(text: str) -> str | None:
    """An issuer has any name, but one named by its code must match the default that other rows get."""
    plain = _parse_plain(text)
    return values.parse_code(text) if plain and re.fullmatch(r"[0-9][0-9A-Za-z]{3}0?(\.T)?", plain) else plain


def _parse_keyword(text: str) -> str | None:
    return None if values.is_missing(text) else re.sub(r"[ -]+", "_", values.clean(text).lower().rstrip("."))


def _parse_exchange(text: str) -> str | None:
    if values.is_missing(text):
        return None
    name = values.clean(text).lower()
    return next((exchange for exchange, names in EXCHANGES.items() if re.fullmatch(names, name)), name)


def _checked_number(column: Column, text: str, number: float) -> float:
    if column.name in PRICES and number <= 0:
        raise ValueError("is not a positive price. Correct it, or leave it empty on a day with no trade")
    if column.name in FRACTIONS and "," in text:
        raise ValueError("has a comma that may be a decimal one. Write it as 1.125, with no commas")
    if "%" in text and column.name == "weight_percent":
        return float(Decimal(repr(number)).scaleb(2))
    if "%" in text and column.name not in FRACTIONS:
        raise ValueError("is a percentage, and this column holds an amount. Write the amount")
    return number
