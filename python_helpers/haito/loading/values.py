"""Codes, dates, numbers and booleans, as people write them.

Each parser takes a cell's text. It returns None for a missing value, and raises ValueError, with the fix, for text
that is wrong or could be read in two ways.
"""

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

EARLIEST_DATE = date(1868, 1, 1)

_MISSING = {"", "-", "--", "‐", "–", "—", "―", "−", "ー", "n/a", "na", "#n/a", "#n/a n/a", "nan", "nat", "null", "none"}
_MISSING |= {"<na>", "\\n"}
_BOOLEANS = dict.fromkeys(["true", "t", "yes", "y", "1", "1.0"], True)
_BOOLEANS |= dict.fromkeys(["false", "f", "no", "n", "0", "0.0"], False)
_INVISIBLE = dict.fromkeys(map(ord, "\0\u200b\ufeff"))
_TOKYO = timezone(timedelta(hours=9))
_EXCEL_EPOCH = date(1899, 12, 30)
_EXCEL_SERIAL = re.compile(r"([1-6]\d{4})(\.\d+)?")
_ERA_YEAR_ZERO = {"令和": 2018, "R": 2018, "平成": 1988, "H": 1988, "昭和": 1925, "S": 1925}
_NAMED_MONTH_FORMATS = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%Y %b %d")

_CODE = re.compile(r"(?P<code>[0-9A-Z][0-9A-Z_]{0,15})(\.0+|\.T|\.JP| +J[TP]( +EQUITY)?)?")
_FIVE_CHARACTER_COMMON = re.compile(r"[0-9][0-9A-Z]{3}0")
_NUMBER = re.compile(r"([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+)?(\.[0-9]*)?([eE][-+]?[0-9]{1,3})?")
_TIME = re.compile(
    r"(?P<day>.+?)[T ] ?(?P<hour>\d{1,2}):(?P<minute>\d\d)(:\d\d(\.\d+)?)? ?(?P<half>[AP]M)?"
    r" ?(?P<zone>Z|UTC|GMT|JST|[-+]\d\d(:?\d\d)?)?"
)


def clean(text: str) -> str:
    """Full-width characters made plain, less the padding and the marks that keep Excel from seeing a number."""
    text = unicodedata.normalize("NFKC", text).translate(_INVISIBLE).strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text.removeprefix("'")


def is_missing(text: str) -> bool:
    return clean(text).lower() in _MISSING


def parse_text(text: str) -> str | None:
    """Free text, kept as it is written but for padding."""
    return None if is_missing(text) else text.translate(_INVISIBLE).strip()


def parse_code(text: str) -> str | None:
    """7203 from 72030, 7203.0, 7203.T or 7203 JT Equity. Another class digit, as in 25935, is another security."""
    if is_missing(text):
        return None
    match = _CODE.fullmatch(clean(text).upper())
    if not match:
        raise ValueError("is not a securities code. Write it as 7203 or 130A")
    code = match["code"]
    return code[:4] if _FIVE_CHARACTER_COMMON.fullmatch(code) else code


def parse_sector_code(text: str) -> str | None:
    """A TSE sector code, with the leading zeros that a spreadsheet strips from 0050."""
    if is_missing(text):
        return None
    match = re.fullmatch(r"([0-9]{2,4})(\.0+)?", clean(text))
    if not match:
        raise ValueError("is not a code of the TSE's 33 sectors. Write it as 0050 or 7050")
    return match[1].zfill(4)


def parse_boolean(text: str) -> bool | None:
    if is_missing(text):
        return None
    value = _BOOLEANS.get(clean(text).lower())
    if value is None:
        raise ValueError("is neither true nor false. Write true or false")
    return value


def parse_number(text: str) -> float | None:
    """A number with thousands commas, a yen sign, △, brackets or a trailing sign for minus, or % for hundredths."""
    if is_missing(text):
        return None
    body = re.sub(r"^([-−]?)(?:[¥\\]|JPY) ?| ?(?:円|JPY)$", r"\1", clean(text))
    sign = 1
    if body.startswith(("-", "−", "△", "▲")):
        sign, body = -1, body[1:].lstrip()
    elif body.startswith("(") and body.endswith(")"):
        sign, body = -1, body[1:-1]
    elif body.endswith("-"):
        sign, body = -1, body[:-1]
    else:
        body = body.removeprefix("+")
    digits = body.removesuffix("%").rstrip()
    if not _NUMBER.fullmatch(digits) or not re.match(r"\.?[0-9]", digits):
        if re.fullmatch(r"[0-9., ']+", digits):
            raise ValueError("has a decimal comma or uneven digit groups. Write it as 1234.5 or 1,234.5")
        raise ValueError("is not a number. Write it as 1234.5")
    number = float(sign * Decimal(digits.replace(",", "")).scaleb(-2 if body.endswith("%") else 0))
    if math.isinf(number):
        raise ValueError("is too large to be a number. Correct it")
    return number


def parse_integer(text: str) -> int | None:
    with suppress(ValueError):
        number = parse_number(text)
        if number is None:
            return None
        if number.is_integer() and abs(number) < 2**31:
            return int(number)
    raise ValueError("is not a small whole number. Write it as 3 or 12")


def parse_date(text: str) -> date | None:
    """A date, an Excel serial or a timestamp. A timestamp with a zone gives the day that it was in Tokyo."""
    if is_missing(text):
        return None
    text = clean(text).upper()
    match = _TIME.fullmatch(text)
    day = _parse_day(match["day"].strip() if match else text)
    if day < EARLIEST_DATE:
        raise ValueError("is too early to be meant. Write the date as 2025-05-30, or leave an optional one empty")
    if not match or match["zone"] in (None, "JST") or day == date.max:
        return day
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] == "PM" else 0)
    zone = "Z" if match["zone"].isalpha() else match["zone"]
    try:
        return datetime.fromisoformat(f"{day}T{hour:02}:{match['minute']}{zone}").astimezone(_TOKYO).date()
    except ValueError:
        raise ValueError("has an impossible time. Write the date as 2025-05-30") from None


def may_count_from_1970(texts: Iterable[str]) -> bool:
    """Whether a column has serials, and none reaches 1970. Days since 1970 look like that until 2040."""
    serials = [int(match[1]) for text in texts if (match := _EXCEL_SERIAL.fullmatch(clean(text)))]
    return bool(serials) and _EXCEL_EPOCH + timedelta(days=max(serials)) < date(1970, 1, 1)


def _parse_day(text: str) -> date:
    text = re.sub(r" ?\([月火水木金土日]\)$", "", text)
    if match := re.fullmatch(r"(\d{4})(\d\d)(\d\d)(?:\.0+)?", text) or re.fullmatch(
        r"(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?日?", text
    ):
        return _calendar_day(*map(int, match.groups()))
    if match := re.fullmatch(r"(令和|平成|昭和|[RHS])(\d\d?|元)[-/.年](\d\d?)[-/.月](\d\d?)日?", text):
        year = _ERA_YEAR_ZERO[match[1]] + int(match[2].replace("元", "1"))
        return _calendar_day(year, int(match[3]), int(match[4]))
    if match := _EXCEL_SERIAL.fullmatch(text):
        return _EXCEL_EPOCH + timedelta(days=int(match[1]))
    if match := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", text):
        first, second, year = map(int, match.groups())
        if first != second and max(first, second) <= 12:
            raise ValueError("could have the day or the month first. Write dates with the year first, as 2025-05-30")
        return _calendar_day(year, min(first, second), max(first, second))
    for date_format in _NAMED_MONTH_FORMATS:
        try:
            return datetime.strptime(re.sub(r"[-/, ]+", " ", text), date_format).date()
        except ValueError:
            continue
    raise ValueError("is not a date with a four-digit year. Write it as 2025-05-30")


def _calendar_day(year: int, month: int, day: int) -> date:
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError("is not a day in the calendar. Write it as 2025-05-30") from None
