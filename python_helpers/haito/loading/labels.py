"""What a heading says beside a column's name: a translation, a footnote's mark, or a unit that scales the column."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from haito.loading.values import clean, parse_number

PERCENT = -2

_EXPONENTS = {
    "百": 2,
    "千|thousands?|'?000s?|k": 3,
    "万": 4,
    "十万": 5,
    "百万|millions?|mil|mln|mn|mm|m": 6,
    "千万": 7,
    "億": 8,
    "十億|billions?|bil|bn": 9,
    "兆|trillions?|trn": 12,
}
_SHARES = "株|口|shares?|shs|units?"
_MEASURE = rf"円|¥|\\|yen|jpy|{_SHARES}"
_UNIT = re.compile(
    rf"(単位 ?:? ?|units? ?: ?|in )?((?P<percent>%|percent|pct|パーセント)|({_MEASURE})?,? ?(in )?"
    rf"(?P<power>1(,?0)+s?)? ?(?P<scale>{'|'.join(_EXPONENTS)})?\.? ?(of )?({_MEASURE})?(単位)?)"
)
_UNIT_START = re.compile(r"(?<=[ _,:])\S|[%¥]|(?<![十百千0-9])[十百千万億兆0-9]")
_NAME_END = re.compile(rf"of |({_SHARES})\b|([km]|[0-9]+)$")  # a unit only in brackets: No. of Shares, close_m
_TITLE_UNIT = re.compile(
    r"[十百千万億兆]+[円株](?!\w)|(?:thousand|[mb]illion)s? (?:of )?(?:yen|jpy|shares)"
    r"|(?:jpy|¥) ?(?:thousand|[mb]illion|[mb]n)s?"
)
_MARK = re.compile(r"[※*†]+[0-9]?|注[0-9]?|[a-h1-9]")
_BOUNDARY = re.compile(r"[][(){}<>【】〔〕〈〉]|/|(?<=[^\0-\x7f¥]) ?(?=[%a-z※*])|(?<=[!-~]) (?=[^\0-\x7f¥])|(?=※)")
# Words that make a column another thing, in whichever language they are added.
_QUALIFIER = re.compile(
    r"adj|調整|修正|prev|前日|前期|前年|change|増減|騰落|損益|cost|book|取得|簿価|average|平均|forecast|予想|usd|eur|\$|ドル|ユーロ"
    r"|外貨|現地|local curr|isin|sedol|sector|industry|業種|return|配当込|リターン|thousand|illion|[千万億兆]"
)


@dataclass(frozen=True)
class Label:
    names: tuple[str, ...]  # folded
    exponent: int | None  # of ten, if it states a unit
    counts_shares: bool = False

    @property
    def is_qualified(self) -> bool:
        return any(map(_QUALIFIER.search, self.names))

    def fit(self, known: Container[str]) -> int:
        """0 if it names something else, 2 if all its names are known, and 1 if the others are their translations."""
        scripts = {name.isascii() for name in self.names if name in known}
        others = [name for name in self.names if name not in known]
        if not scripts or any(name.isascii() in scripts or _QUALIFIER.search(name) for name in others):
            return 0
        return 1 if others else 2


def fold(heading: str) -> str:
    return re.sub(r"[\s_.#-]+", "", clean(heading).lower())


@lru_cache(maxsize=10_000)
def read_label(heading: str) -> Label:
    """評価金額(千円) Valuation has two names, and the exponent 3. Units that disagree leave it with no name."""
    if re.search(r"[\t;|]", heading.strip()):  # a whole line, cut at the wrong delimiter
        return Label((), None)
    text = " ".join(clean(heading[:200]).lower().split())
    names, units = [], []
    for number, part in enumerate(part.strip(" ,:_") for part in _BOUNDARY.split(text)):
        if not part or (number and _MARK.fullmatch(part)):
            continue
        ends = [match.start() for match in _UNIT_START.finditer(part, 1) if not _NAME_END.match(part, match.start())]
        cut = next((at for at in [0] * bool(number) + ends if _UNIT.fullmatch(part[at:])), len(part))
        names += [fold(part[:cut].rstrip(" ,:*"))] * (cut > 0)
        units += [part[cut:]] * (cut < len(part))
    exponents = set(map(_exponent, units))
    exponents = exponents - {0} or exponents
    if len(exponents) > 1:
        return Label((), None)
    return Label(tuple(names), next(iter(exponents), None), any(re.search(_SHARES, unit) for unit in units))


def _exponent(unit: str) -> int:
    match = _UNIT.fullmatch(unit)
    assert match
    if match["percent"]:
        return PERCENT
    scale = next((exponent for words, exponent in _EXPONENTS.items() if re.fullmatch(words, match["scale"] or "")), 0)
    return scale + (match["power"] or "").count("0")


def stated_units(title: str) -> list[Label]:
    """The units that a line above a table gives to all its totals, as (単位:百万円、千株) and (Millions of yen) do."""
    text = re.sub(r"[0-9][0-9,.]* ?([十百千万億兆]+|thousand|[mb]illion)", "", clean(title).lower())  # less amounts
    return [read_label(f"({unit})") for unit in _TITLE_UNIT.findall(text)]


def scaled(text: str, exponent: int) -> str:
    """The cell in plain units. One that has a unit of its own, or is no number, is left for its parser to judge."""
    try:
        number = parse_number(text)
    except ValueError:
        return text
    if number is None or re.search("[%,]" if exponent == PERCENT else "[%円]", clean(text)):
        return text
    return f"{Decimal(repr(number)).scaleb(exponent):f}"


def scaled_rows(rows: Iterator[tuple[int, list[str]]], exponents: dict[int, int]) -> Iterator[tuple[int, list[str]]]:
    for line, cells in rows:
        yield line, [scaled(cell, exponents[at]) if at in exponents else cell for at, cell in enumerate(cells)]
