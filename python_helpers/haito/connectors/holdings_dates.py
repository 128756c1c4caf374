"""The day of a fund's holdings, from the text around their table."""

import re
from datetime import date

from haito.connectors.calendar import previous_trading_day
from haito.errors import UserError
from haito.loading.labels import fold
from haito.loading.tabular import Note
from haito.loading.values import clean, parse_date

DATE_HEADINGS = ("as_of_date", "Date", "As of", "Fund Holdings as of", "Holdings as of", "基準日", "日付")
ADVICE = "Add --date with the day of the closes that it is valued at."

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    r"(?<![0-9])(?:(?:[0-9]{4}|(?:令和|平成)(?:[0-9]+|元)) ?[-/.年] ?[0-9]{1,2} ?[-/.月] ?[0-9]{1,2}(?: ?日)?"
    rf"|[0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.][0-9]{{4}}|[0-9]{{1,2}}[-/ ]{_MONTH}[-/, ]+[0-9]{{4}}"
    rf"|{_MONTH} [0-9]{{1,2}}[, ]+[0-9]{{4}})(?![0-9])",
    re.IGNORECASE,
)
_COMPACT_DATE = re.compile(r"(?<![0-9,.])20[0-3][0-9](?:0[1-9]|1[0-2])[0-3][0-9](?![0-9,])")
_AS_OF = re.compile(r"現在|時点|基準日|評価日|as ?(of|at)|valuation date", re.IGNORECASE)
_OTHER_DAY = re.compile(
    r"作成|出力|設定|上場|決算|更新|発行|取得|inception|creat|print|download|list|updat|issu|launch|generat|export",
    re.IGNORECASE,
)


def labelled(rows: list[list[str]], *labels: str) -> str | None:
    """The value beside a label or, in a row of labels, under it."""
    for cells, below in zip(rows, [*rows[1:], []], strict=False):
        for at, cell in enumerate(cells):
            label, _, rest = clean(cell).partition(":")
            if fold(label) in map(fold, labels):
                near = [rest.strip(), *cells[at + 1 : at + 2], *below[at : at + 1]]
                if value := next((text for text in near if re.search("[0-9]", text)), None):
                    return value
    return None


def stated_date(rows: list[list[str]], place: str, note: Note) -> date | None:
    """A PCF's Fund Date, else the date that is said to be the holdings', else the only date that is not another's."""
    if fund_date := labelled(rows, "Fund Date"):  # a PCF is published before its day's trading
        day = previous_trading_day(_only_day([fund_date], place))
        note(f"{place}: dated {day}, as a PCF's prices are the closes before its Fund Date")
        return day
    stated, bare = [], []
    for cells in rows:
        texts = [clean(cell) for cell in cells if cell.strip()]
        for before, text in zip(["", *texts], texts, strict=False):
            words = text if _AS_OF.search(text) or _OTHER_DAY.search(text) else f"{before} {text}"
            if _AS_OF.search(words) and not (
                _OTHER_DAY.search(words) and "基準日" in words and "作成基準日" not in words
            ):
                stated += _DATE.findall(text) or _COMPACT_DATE.findall(text)
            elif not _OTHER_DAY.search(words):
                bare += _DATE.findall(text)
    if not stated and (value := labelled(rows, *DATE_HEADINGS)):
        stated = _DATE.findall(clean(value)) or [value]
    if not (stated or bare):
        return None
    day = _only_day(stated or bare, place)
    if not stated:
        note(f"{place}: dated {day}, the only date in it. If that is not the day of its closes, add --date")
    return day


def _only_day(texts: list[str], place: str) -> date:
    days = set()
    for text in texts:
        try:
            days.add(parse_date(text) or date.min)
        except ValueError as error:
            raise UserError(f"{place}: the date {text!r} {error}. {ADVICE}") from None
    if len(days) > 1:
        raise UserError(f"{place}: it gives the dates {' and '.join(map(str, sorted(days)))}. {ADVICE}")
    return days.pop()
