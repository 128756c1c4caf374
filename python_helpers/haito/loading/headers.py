"""Which of a file's columns is which of the contract's."""

import difflib
import re
from functools import cache

from haito.errors import UserError
from haito.loading.columns import FRACTIONS
from haito.loading.contract import Table
from haito.loading.labels import PERCENT, fold, read_label, stated_units
from haito.loading.tabular import Note, Sheet
from haito.text import counted

_ALIASES = {
    "security_id": ("code", "ticker", "コード", "銘柄コード", "証券コード"),
    "trade_date": ("date", "日付", "年月日", "取引日"),
    "effective_date": ("適用日", "効力発生日"),
    "close": ("終値",),
    "traded_value": ("売買代金",),
    "volume": ("出来高", "売買高"),
    "special_quote": ("特別気配",),
    "base_price": ("基準値段",),
    "exchange": ("取引所",),
    "name": ("銘柄名", "銘柄名称", "会社名"),
    "tse_sector_code": ("33業種コード",),
    "fiscal_year_end_month": ("決算月",),
    "shares_outstanding": ("発行済株式数", "上場株式数"),
    "free_float_ratio": ("浮動株比率",),
    "start_date": ("開始日",),
    "end_date": ("終了日",),
    "known_date": ("開示日", "発表日"),
    "fiscal_period_end": ("決算期末",),
    "net_income": ("当期純利益",),
    "recurring_profit": ("経常利益",),
    "shareholders_equity": ("自己資本",),
    "total_dividends": ("配当金総額",),
    "ex_date": ("権利落ち日", "権利落日"),
    "weight": ("ウエイト", "ウェイト", "ウエート", "ウェート", "構成比率", "構成比"),
    "as_of_date": ("as of", "基準日"),
    "index_shares": ("weight factor", "指数用株式数", "ウエート・ファクター", "ウエートファクター"),
    "divisor": ("除数",),
    "is_withdrawn": ("withdrawn", "撤回", "予想撤回"),
    "approved_date": ("approval date", "meeting date", "agm date", "株主総会日", "株主総会開催日", "総会日", "承認日"),
    "share_basis_date": ("basis date", "株数基準日", "株式数基準日"),
    "lot_size": ("trading unit", "売買単位", "単元株数"),
    "fund_id": ("fund", "ファンド", "ファンドコード"),
    "cash": ("現金", "現金残高"),
    "shares": ("保有株数", "保有数量"),
}
_PLAIN_DATE = ("date", "日付")
_YEN_TOTALS = ("traded_value", "net_income", "recurring_profit", "shareholders_equity", "total_dividends", "cash")
_SHARE_TOTALS = ("volume", "shares_outstanding", "shares", "index_shares")


def _fold(name: str) -> str:
    return re.sub(r"\((円|株|yen|jpy)\)", "", fold(name))


class Headers:
    """The names that a table's columns go by, in any case and with any spacing."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._own = {_fold(column.name): column.name for column in table.columns}
        self._aliases = {_fold(alias): name for name in self._own.values() for alias in _ALIASES.get(name, ())}
        dates = [
            column.name for column in table.columns if column.data_type == "date" and column.name != "share_basis_date"
        ]
        if len(dates) == 1:
            self._aliases |= dict.fromkeys(_PLAIN_DATE, dates[0])
        self._labelled = cache(self._labelled_column)
        self.needed = [column.name for column in table.columns if column.presence != "optional"]

    def _column(self, heading: str) -> str | None:
        name = _fold(heading)
        return self._own.get(name) or self._aliases.get(name) or self._labelled(heading)

    def _labelled_column(self, heading: str) -> str | None:
        """The column of a heading that adds a translation or a unit to a name."""
        label = read_label(heading)
        for column in self.table.columns:
            known = {name for name, meant in (self._own | self._aliases).items() if meant == column.name}
            if label.exponent == PERCENT:
                takes_unit = column.name in (*FRACTIONS, "weight_percent")
            else:
                takes_unit = not label.exponent or column.data_type == "double"
            if takes_unit and label.fit(known):
                return column.name
        return None

    def exponents(self, sheet: Sheet, positions: dict[str, int]) -> dict[str, int]:
        """The columns that are not in plain units, by their own headings or by a line above the table."""
        stated = [unit for _, cells in sheet.titles for unit in stated_units(" ".join(cells))]
        found = {}
        for name, at in positions.items():
            own = read_label("".join(sheet.header[at : at + 1])).exponent
            shared = {u.exponent for u in stated if name in (_SHARE_TOTALS if u.counts_shares else _YEN_TOTALS)}
            if own is None and len(shared) > 1:
                raise UserError(f"{sheet.place}: the titles give two units. Put {name}'s in its heading, as (百万円).")
            found[name] = next(iter(shared), None) if own is None else own
        return {name: exponent for name, exponent in found.items() if exponent and name != "weight_percent"}

    def is_header(self, cells: list[str]) -> bool:
        """Two known names make a header, so that a missing third is reported as such. A title may hold one."""
        return len(set(map(self._column, cells)) - {None}) >= 2

    def would_use(self, heading: str, header: list[str]) -> bool:
        """Whether `positions` would take one more column of this name."""
        if _fold(heading) in self._own:
            return _fold(heading) not in map(_fold, header)
        return self._column(heading) not in (None, *map(self._column, header))

    def positions(self, header: list[str], place: str, note: Note) -> dict[str, int]:
        """Where each column that the file has is. The contract's own name comes before an alias."""
        positions: dict[str, int] = {}
        labelled = {_fold(cell): name for cell in header if (name := self._labelled(cell))}
        for names in (self._own, self._aliases, labelled):
            found: dict[str, int] = {}
            for position, cell in enumerate(header):
                name = None if position in positions.values() else names.get(_fold(cell))
                if name in found:
                    raise UserError(
                        f"{place}: the columns {header[found[name]]!r} and {cell!r} both mean {name}. Keep one."
                    )
                if name and name not in positions:
                    found[name] = position
            positions |= found
        unused = {cell.lower(): cell for at, cell in enumerate(header) if cell and at not in positions.values()}
        for name in self._own.values():
            if name in positions:
                continue
            alike = difflib.get_close_matches(name, unused, n=1, cutoff=0.8)
            hint = f"If {unused[alike[0]]!r} is that column, rename it." if alike else ""
            if name in self.needed:
                raise UserError(
                    f"{place}: the column {name} is missing. The header has {', '.join(filter(None, header))[:300]}. "
                    + (hint or f"It needs {', '.join(self.needed)}.")
                )
            if hint:
                note(f"{place}: there is no column {name}. {hint}")
        if unused:
            note(f"{place}: did not use {counted(len(unused), 'columns')}: {', '.join(unused.values())[:200]}")
        return positions
