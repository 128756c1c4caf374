"""Which files in the data folder belong to which table."""

import difflib
import os
from pathlib import Path

from haito.errors import UserError
from haito.loading.contract import input_tables
from haito.loading.tabular import Note, ignore

SUFFIXES = (".csv", ".csv.gz", ".tsv", ".tsv.gz", ".xlsx", ".xls", ".parquet")
MAX_FILES_PER_TABLE = 100_000
CORRECTIONS_NAME = "import_corrections.csv"  # for haito import, and no input table


def _is_hidden(name: str) -> bool:
    """Also Excel's lock files, and what Spark leaves beside its data, such as _SUCCESS."""
    is_marker = name.startswith("_") and not name.lower().endswith(SUFFIXES)
    return is_marker or name.startswith((".", "~$")) or name.lower() in ("thumbs.db", "desktop.ini")


def find_files(folder: Path, note: Note = ignore) -> dict[str, list[Path]]:
    """Each table's files: those named after it, and all that are in a folder named after it."""
    tables = input_tables()
    files: dict[str, list[Path]] = {}
    for entry in sorted(folder.iterdir()):
        if _is_hidden(entry.name) or entry.name == CORRECTIONS_NAME:
            continue
        stem, dot, suffix = entry.name.lower().partition(".")
        if stem in tables and not dot and entry.is_dir() or stem in tables and dot + suffix in SUFFIXES:
            found = _files_below(entry, note) if entry.is_dir() else [entry]
            files.setdefault(stem, []).extend(found)
            if not found:
                note(f"{entry}: the folder has no file that ends in {', '.join(SUFFIXES)}")
        elif alike := difflib.get_close_matches(stem, tables, n=1, cutoff=0.75) or [t for t in tables if t in stem]:
            note(f"{entry}: not read. If it is the table {alike[0]}, name it {alike[0]}.csv or put it in {alike[0]}/")
        elif entry.name.lower().endswith(SUFFIXES):
            note(f"{entry}: not read, as no input table has that name")
    for name, paths in files.items():
        if len(paths) > MAX_FILES_PER_TABLE:
            raise UserError(f"{name}: {folder} has over {MAX_FILES_PER_TABLE:,} files of it. Join them into fewer.")
    return {name: files[name] for name in tables if files.get(name)}


def _files_below(folder: Path, note: Note) -> list[Path]:
    def refuse(error: OSError) -> None:
        raise error

    files = []
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        folders[:] = [name for name in folders if not _is_hidden(name)]
        for name in names:
            if _is_hidden(name):
                continue
            if name.lower().endswith(SUFFIXES):
                files.append(Path(parent, name))
            else:
                note(f"{Path(parent, name)}: not read, as its name ends in none of {', '.join(SUFFIXES)}")
    return sorted(files)
