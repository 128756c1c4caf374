"""A plain CSV or Parquet file parsed a column at a time, for J-Quants' two million bars and listings a year."""

from collections.abc import Sequence
from pathlib import Path

import duckdb

from haito.connectors.corrections import Correction
from haito.connectors.layouts import Layout, parse_amount, parse_positive, positions
from haito.loading.labels import fold, read_label
from haito.loading.parquet_files import is_parquet, is_unreadable, parquet_columns, read_parquet
from haito.loading.tabular import Sheet
from haito.sql import file_list, literal


def parse_columns(
    layout: Layout, sheet: Sheet, path: Path, corrections: Sequence[Correction] = ()
) -> duckdb.DuckDBPyRelation | None:
    """The values that `parse_rows` gives, as text. None if anything is amiss: that reader then says what and where."""
    found = positions(layout, sheet.header)
    is_plain_text = sheet.encoding == "utf-8-sig" and sheet.header_line == 1 and all(sheet.header[-1:])
    if not (is_plain_text or is_parquet(path)) or any(read_label(sheet.header[at]).exponent for at in found.values()):
        return None
    connection = duckdb.connect().execute("set enable_progress_bar = false; set TimeZone = 'Asia/Tokyo'")
    cells = [f"c{at}" for at in range(len(sheet.header))]
    if is_plain_text:
        source = f"""read_csv(
            {file_list(path)}, columns = {dict.fromkeys(cells, "VARCHAR")}, delim = {literal(sheet.delimiter)},
            header = true, quote = '"', escape = '"', auto_detect = false, strict_mode = true, hive_partitioning = false
        )"""
    else:
        source, cells = read_parquet(path), [value for _, value, _ in parquet_columns(connection, path)]
    selected, joins = [], []
    try:
        texts = [f"coalesce(cast({cells[at]} as varchar), '') as c{at}" for at in found.values()]
        connection.execute(f"create table cells as select {', '.join(texts)} from {source}")
        if any(_may_apply(connection, fix, sheet.header, found) for fix in corrections):
            return None
        for name, at in found.items():
            field = layout[name]
            # Amounts are too many to parse one by one, and DuckDB reads a plain one as Python does.
            is_amount = field.parse in (parse_amount, parse_positive)
            is_plain = f"regexp_full_match(c{at}, '[1-9][0-9]{{0,17}}([.][0-9]+)?')" if is_amount else "false"
            texts = [
                row[0] for row in connection.sql(f"select distinct c{at} from cells where not {is_plain}").fetchall()
            ]
            values = [None if value is None else str(value) for value in map(field.parse, texts)]
            if field.presence == "required" and None in values:
                return None
            connection.execute(
                f"create table c{at}s as select unnest(?::varchar[]) as text, unnest(?::varchar[]) as value",
                [texts, values],
            )
            selected.append(f"if(c{at}s.text is null, c{at}, c{at}s.value) as {name}")
            joins.append(f"left join c{at}s on c{at} = c{at}s.text")
    except (ValueError, duckdb.Error) as error:
        if not is_unreadable(error, ValueError, duckdb.IOException):
            raise
        return None
    return connection.sql(f"select {', '.join(selected)} from cells {' '.join(joins)}")


def _may_apply(
    connection: duckdb.DuckDBPyConnection, fix: Correction, header: list[str], found: dict[str, int]
) -> bool:
    code, day = found["security_id"], next(at for name, at in found.items() if name.endswith("_date"))
    for at in found.values():
        if fix.column == fold(header[at]):
            query = f"select distinct c{code}, c{day}, c{at} from cells where contains(upper(c{code}), ?)"
            if any(fix.fits(*row) for row in connection.execute(query, [fix.code or ""]).fetchall()):
                return True
    return False
