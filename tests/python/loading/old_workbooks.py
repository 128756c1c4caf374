"""The least of an Excel 97 workbook, as no library that haito needs can write one."""

from datetime import date
from struct import pack

GENERAL, DATE, PERCENT = range(3)
_FORMAT_NUMBERS = (0, 14, 10)  # Excel's own, for those three
_SECTOR, _END, _FREE, _TABLE = 512, -2, -1, -3


def xls(*rows):
    """One sheet. A cell is None, text, a boolean, a date, a number, (number, PERCENT), or an error's code as bytes."""
    styles = b"".join(_record(0xE0, pack("<HH16x", 0, number)) for number in _FORMAT_NUMBERS)
    cells = b"".join(_cell(row, at, value) for row, values in enumerate(rows) for at, value in enumerate(values))

    def book(sheet_offset):
        return _part(0x05, styles + _record(0x85, pack("<IHBB", sheet_offset, 0, 6, 0) + b"Sheet1"))

    return _compound_file(book(len(book(0))) + _part(0x10, cells))


def _record(kind, body):
    return pack("<HH", kind, len(body)) + body


def _part(kind, records):
    return _record(0x809, pack("<HH12x", 0x600, kind)) + records + _record(0x0A, b"")


def _cell(row, column, value):
    def cell(kind, body, style=GENERAL):
        return _record(kind, pack("<HHH", row, column, style) + body)

    match value:
        case None:
            return b""
        case str():
            return cell(0x204, pack("<HB", len(value), 1) + value.encode("utf-16-le"))
        case bool():
            return cell(0x205, bytes([value, 0]))
        case bytes():
            return cell(0x205, value + b"\1")
        case date():
            return cell(0x203, pack("<d", (value - date(1899, 12, 30)).days), DATE)
        case (number, style):
            return cell(0x203, pack("<d", number), style)
    return cell(0x203, pack("<d", value))


def _compound_file(stream):
    """A header, then the table of sectors, the directory, and eight sectors for the stream."""

    def entry(name, kind, child, first_sector, size):
        name = f"{name}\0".encode("utf-16-le")
        return pack("<64sHBBiii36xii4x", name, len(name), kind, 1, _FREE, _FREE, child, first_sector, size)

    size = 8 * _SECTOR
    assert len(stream) <= size
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + pack("<16x5H10x", 0x3E, 3, 0xFFFE, 9, 6)
    header += pack("<9i", 1, 1, 0, size, _END, 0, _END, 0, 0)
    table = pack("<10i", _TABLE, _END, *range(3, 10), _END)
    directory = entry("Root Entry", 5, 1, _END, 0) + entry("Workbook", 2, _FREE, 2, size)
    free_filled = header.ljust(_SECTOR, b"\xff") + table.ljust(_SECTOR, b"\xff")
    return free_filled + directory.ljust(_SECTOR, b"\0") + stream.ljust(size, b"\0")
