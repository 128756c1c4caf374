"""Numbers and tables as people read them. A number that is unknown is a dash."""

import re
from collections.abc import Sequence

UNKNOWN = "–"


def number(value: float | None, places: int = 0, sign: str = "") -> str:
    return UNKNOWN if value is None else f"{value:{sign}z,.{places}f}"


def percent(fraction: float | None, places: int = 2, sign: str = "") -> str:
    return UNKNOWN if fraction is None else f"{fraction:{sign}z,.{places}%}"


def chance(probability: float) -> str:
    """Only a certainty is 0% or 100%."""
    if 0 < probability < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < probability < 1 else percent(probability, 0)


def amount(value: float | None) -> str:
    """A figure of any size, with no zeros at its end: 0.85, 3,625, 314.31bn."""
    if value is None:
        return UNKNOWN
    size, unit = next((pair for pair in ((1e12, "trn"), (1e9, "bn")) if abs(value) >= pair[0]), (1, ""))
    return number(value / size, 2 if unit or abs(value) >= 10 else 5).rstrip("0").rstrip(".") + unit


def yen(value: float | None) -> str:
    return UNKNOWN if value is None else f"{'-' if value < 0 else ''}¥{amount(abs(value))}"


def counted(count: int, plural: str) -> str:
    """1 day, or 1,234 days."""
    return f"{count:,} {plural if count != 1 else re.sub('ie$', 'y', plural.removesuffix('s'))}"


def listed(items: Sequence[str], most: int) -> str:
    """a, b and 3 more."""
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def words(identifier: str) -> str:
    return identifier.replace("_", " ")


def section(title: str, rows: Sequence[Sequence[object]]) -> list[str]:
    """The lines of a blank line, a title and aligned columns. With no rows there are none."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
    return ["", title, *lines] if lines else []
