"""Quoting, so that no name, value or path becomes DuckDB SQL."""

import glob
from pathlib import Path


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def file_list(*paths: Path) -> str:
    """The first argument of read_csv or read_parquet, which would take [, * and ? in a path as a pattern."""
    return "[" + ", ".join(literal(glob.escape(str(path.absolute()))) for path in paths) + "]"
