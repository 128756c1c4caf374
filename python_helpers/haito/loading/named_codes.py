"""The security that a file, a sheet or a column is named after."""

import re
from pathlib import Path

from haito.loading.values import clean, parse_code

TOKYO_CODE = re.compile(r"[1-9][0-9A-Z][0-9][0-9A-Z][0-9]?")

_IN_TEXT = re.compile(
    rf"(?<![0-9A-Z^])({TOKYO_CODE.pattern})(\.T|\.JP| J[TP])?(?![0-9A-Z]|\.(?:HK|TW|KS|SS|SZ|[NSF])\b)"
)
_YEAR = re.compile(r"199\d|20[0-3]\d")


def codes_in(name: str, or_a_year: bool = True) -> set[str]:
    """A number that could be a year counts only with .T or, if `or_a_year`, as the whole name."""
    name = clean(name).upper()
    found = _IN_TEXT.findall(name)
    whole = name.partition(".")[0] if or_a_year else None
    codes = {code for code, suffix in found if suffix or code == whole}
    return {str(parse_code(code)) for code in codes or {code for code, _ in found if not _YEAR.fullmatch(code)}}


def named_code(sheet_name: str, path: Path) -> str | None:
    """The code in the sheet's name, else in the file's, else in a folder's on `path`. None if there are several."""
    for or_a_year in (False, True):
        for name in (sheet_name, *reversed(path.parts)):
            if codes := codes_in(name, or_a_year):
                return codes.pop() if len(codes) == 1 else None
    return None
