"""The files in a zip or tar archive, as pandas and browsers pack downloads."""

import os
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from haito.errors import UserError
from haito.loading.workbooks import MAX_UNPACKED_BYTES


def unpack(path: Path, folder: Path) -> dict[Path, Path]:
    """Each file that `path` stands for, with the name to call it by: itself, or its members, written to `folder`."""
    files = {}
    size = 0
    try:
        if not _is_archive(path):
            return {path: path}
        for number, (name, member_size, content) in enumerate(_members(path)):
            parts = PurePosixPath(name).parts
            if any(part.startswith((".", "~$", "__MACOSX")) for part in parts):
                continue
            if (size := size + member_size) > MAX_UNPACKED_BYTES:
                raise UserError(f"{path}: it unpacks to over {MAX_UNPACKED_BYTES >> 30} GB. Unpack it yourself.")
            target = folder / f"{number}_" / parts[-1]
            target.parent.mkdir(parents=True)
            with target.open("wb") as file:
                shutil.copyfileobj(content, file)
            os.utime(target, (path.stat().st_mtime,) * 2)
            files[target] = path / name.lstrip("/")
    except (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, RuntimeError) as error:
        raise UserError(f"{path}: the archive cannot be read ({error}). Fetch it again, or unpack it.") from None
    if not files:
        raise UserError(f"{path}: the archive has no files.")
    return files


def _is_archive(path: Path) -> bool:
    """A workbook is a zip file too."""
    with path.open("rb") as file:
        is_zip = file.read(2) == b"PK" and zipfile.is_zipfile(file)
    if is_zip:
        with zipfile.ZipFile(path) as archive:
            return {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist())
    return not {".tar", ".tgz"}.isdisjoint(map(str.lower, path.suffixes)) and tarfile.is_tarfile(path)


def _members(path: Path) -> Iterator[tuple[str, int, IO[bytes]]]:
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as zipped:
            for entry in zipped.infolist():
                if not entry.is_dir():
                    with zipped.open(entry) as content:
                        yield entry.filename, entry.file_size, content
    else:
        with tarfile.open(path) as tarred:
            for member in tarred:
                if member.isfile() and (file := tarred.extractfile(member)):
                    yield member.name, member.size, file
