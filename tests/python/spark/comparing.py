"""What a build on Spark is given, and how its marts are compared with DuckDB's."""

import math

from compare import BUILD_IDENTITY

AS_OF = "2026-06-24"  # reviews are pending, so the outlook has rows
INDICES = ["nikkei_hdy50", "nikkei_40", "nomura_hd70_tdw", "nomura_hd70_equal", "bloomberg_jxfd50", "tse_df100"]
VARIABLES = {"haito_input_schema": "market", "haito_as_of": AS_OF, "haito_indices": INDICES}

# The CSV files' other columns are text.
STORED_AS = {
    "prices": "* except (trade_date), cast(trade_date || ' 00:00:00+09:00' as timestamp) as trade_date",
    "dividends": "* except (ex_date), cast(replace(ex_date, '-', '') as int) as ex_date",
    "financials": "* except (known_date), date_sub(known_date, 1) || 'T15:00:00Z' as known_date",
    "overrides": "* except (security_id), cast(security_id as double) as security_id",
    "shares": "* except (security_id), lower(security_id) || '.T ' as security_id",
}


def loading(folder):
    """The statements that make a table of each file, some with the types that warehouses have."""
    yield "create schema market"
    for path in folder.glob("[a-z]*"):
        options = f"path '{path}', header true, escape '\"'"
        yield f"create or replace temporary view input using {path.suffix[1:]} options ({options})"
        yield f"create table market.{path.stem} using parquet as select {STORED_AS.get(path.stem, '*')} from input"


def is_same(column, left, right):
    """Nikkei's rounded figures and whole shares differ by far more than this, if they differ at all."""
    if not (isinstance(left, float) and isinstance(right, float)):
        return left == right
    if column == "level":
        return abs(left - right) <= 1e-9
    return math.isclose(left, right, rel_tol=1e-12) if "shares" in column else math.isclose(left, right, abs_tol=1e-9)


def in_order(rows):
    """By the exact cells, which include the key."""
    return sorted(rows, key=lambda row: [repr(cell) for cell in row if not isinstance(cell, float | None)])


def assert_same_mart(on_duckdb, mart, columns, rows):
    assert columns == [name for name, *_ in on_duckdb.rows(f"describe {mart}")]
    places = [place for place, column in enumerate(columns) if column not in BUILD_IDENTITY]
    expected, actual = (
        in_order([row[place] for place in places] for row in side) for side in (on_duckdb.rows(f"from {mart}"), rows)
    )
    assert len(actual) == len(expected) > 0
    differences = [
        (columns[place], left, right, duckdb_row[:4])
        for duckdb_row, spark_row in zip(expected, actual, strict=True)
        for place, left, right in zip(places, duckdb_row, spark_row, strict=True)
        if not is_same(columns[place], left, right)
    ]
    assert differences[:10] == []
