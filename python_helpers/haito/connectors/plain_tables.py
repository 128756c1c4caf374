"""A plain CSV file parsed a column at a time, for the two million bars and listings that J-Quants has in a year."""

from pathlib import Path

import duckdb

from haito.connectors.layouts import Layout, parse_amount, parse_positive, positions
from haito.loading.tabular import Sheet
from haito.sql import file_list, literal


def parse_columns(layout: Layout, sheet: Sheet, path: Path) -> duckdb.DuckDBPyRelation | None:
    """The values that `parse_rows` gives, as text. None if anything is amiss: that reader then says what and where."""
    if sheet.encoding != "utf-8-sig" or sheet.header_line != 1:
        return None
    connection = duckdb.connect().execute("set enable_progress_bar = false")
    columns = {f"c{at}": "VARCHAR" for at in range(len(sheet.header))}
    found = positions(layout, sheet.header)
    selected, joins = [], []
    try:
        connection.execute(f"""
            create table cells as
            select {", ".join(f"coalesce(c{at}, '') as c{at}" for at in found.values())}
            from read_csv(
                {file_list(path)}, columns = {columns}, delim = {literal(sheet.delimiter)}, header = true, quote = '"',
                escape = '"', auto_detect = false, strict_mode = true, hive_partitioning = false
            )""")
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
    except (ValueError, duckdb.InvalidInputException, duckdb.IOException):
        return None
    return connection.sql(f"select {', '.join(selected)} from cells {' '.join(joins)}")
