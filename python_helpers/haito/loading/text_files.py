"""Delimited text, in any of the encodings that Japanese tools write, as numbered rows."""

import bz2
import codecs
import csv
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from haito.errors import UserError

DELIMITERS = (",", "\t", ";", "|")
MAX_LINE_CHARACTERS = 1_000_000

_CHUNK_BYTES = 1 << 22
_PACKINGS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@contextmanager
def open_bytes(path: Path) -> Iterator[IO[bytes]]:
    """The file's bytes, unpacked if gzip, bzip2 or xz packed them."""
    with path.open("rb") as file:
        start = file.peek(10)
        if start.startswith(b"\x28\xb5\x2f\xfd"):
            raise UserError(f"{path}: the file is packed with Zstandard. Unpack it, or save it as .csv.gz.")
        unpack = next((unpack for mark, unpack in _PACKINGS.items() if start.startswith(mark)), None)
        try:
            yield unpack(file) if unpack else file
        except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
            if not unpack or getattr(error, "errno", None):
                raise
            raise UserError(f"{path}: the packed file is cut short or damaged ({error}). Fetch it again.") from None


def detect_encoding(path: Path) -> str:
    """The encoding that a byte-order mark names, else UTF-8 if every byte fits it, else CP932."""
    with open_bytes(path) as file:
        start = file.read(4096)
    candidates = ["utf-8-sig", "cp932"]
    if marked := [encoding for mark, encoding in _MARKS.items() if start.startswith(mark)]:
        candidates = marked[:1]
    elif start.startswith(codecs.BOM_UTF8):
        candidates = ["utf-8-sig"]
    elif start.count(0) > len(start) / 8:
        candidates = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    bad_lines = []
    for encoding in candidates:
        bad_line = _first_undecodable_line(path, encoding)
        if bad_line is None:
            return encoding
        bad_lines.append(bad_line)
    raise UserError(
        f"{path}, line {max(bad_lines)}: the file is not all in one of the encodings UTF-8, UTF-16 and CP932. "
        "Save it as UTF-8."
    )


def _first_undecodable_line(path: Path, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    with open_bytes(path) as file:
        try:
            while chunk := file.read(_CHUNK_BYTES):
                decoder.decode(chunk)
                line += chunk.count(b"\n")
                if b"\n" not in chunk and b"\r" not in chunk and len(chunk) == _CHUNK_BYTES:
                    raise _line_too_long(path, line)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            return line + error.object[: error.start].count(b"\n")
    return None


def _line_too_long(path: Path, line: int) -> UserError:
    return UserError(f"{path}, line {line}: the line has over {MAX_LINE_CHARACTERS:,} characters. Is this a table?")


def text_rows(path: Path, encoding: str, delimiter: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Each row with the line that it starts on. Unless `strict`, broken quoting is read as it stands."""

    def lines(file: IO[str]) -> Iterator[str]:
        while text := file.readline(MAX_LINE_CHARACTERS + 1):
            if len(text) > MAX_LINE_CHARACTERS:
                raise _line_too_long(path, line)
            if text != "\x1a":  # the end-of-file mark of DOS tools
                yield text

    line = 1
    with open_bytes(path) as file:
        text = io.TextIOWrapper(file, encoding, newline="")
        reader = csv.reader(lines(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
        try:
            for cells in reader:
                yield line, cells
                line = reader.line_num + 1
        except csv.Error as error:
            raise UserError(
                f"{path}, line {line}: a quoted cell is not closed, or a cell is too long ({error}). "
                'Put quotes around the whole cell, and write a quote inside it as "".'
            ) from None
