"""What `make compare` finds between two output folders."""

import duckdb
import pytest
from compare import main, mart_keys

LEVELS = """
    select 'tse' as index_id, date '2025-06-02' + day as trade_date, 'price' as return_type, level::double as level
    from (values {}) as levels (day, level)"""


@pytest.fixture
def compare(tmp_path, capsys):
    """Takes each side's marts as queries, and gives the exit status and the lines that list a difference."""

    def run(before, after, *flags):
        for side, marts in (("before", before), ("after", after)):
            (tmp_path / side / "marts").mkdir(parents=True, exist_ok=True)
            for mart, query in marts.items():
                duckdb.sql(query).write_parquet(str(tmp_path / side / "marts" / f"{mart}.parquet"))
        status = main(["--outputs", str(tmp_path / "before"), str(tmp_path / "after"), *flags])
        return status, [line for line in capsys.readouterr().out.splitlines() if line.startswith(("fct_", "dim_"))]

    return run


def levels(rows):
    return {"fct_index_levels": LEVELS.format(rows)}


def test_the_order_of_rows_and_the_id_of_a_build_are_no_difference(compare):
    before = levels("(0, 1), (1, null), (2, 'nan'::double)") | {"dim_indices": "select 'tse' index_id, 1 build_id"}
    after = levels("(2, 'nan'::double), (1, null), (0, 1)") | {"dim_indices": "select 'tse' index_id, 2 build_id"}
    assert compare(before, after) == (0, [])


def test_each_cell_and_row_is_named_by_its_key(compare):
    assert compare(levels("(0, 1), (1, 2), (2, 3), (3, 4)"), levels("(1, 2.5), (2, null), (3, 4), (4, 5)")) == (
        1,
        [
            "fct_index_levels, row only before: tse 2025-06-02 price",
            "fct_index_levels, row only after: tse 2025-06-06 price",
            "fct_index_levels, level: tse 2025-06-03 price: 2.0 -> 2.5",
            "fct_index_levels, level: tse 2025-06-04 price: 3.0 -> None",
        ],
    )


def test_the_last_bit_counts_unless_a_tolerance_is_given(compare):
    before, after = levels("(0, 1e0), (1, 0)"), levels("(0, 1.0000000000000002e0), (1, 0)")
    assert compare(before, after) == (1, ["fct_index_levels, level: tse 2025-06-02 price: 1.0 -> 1.0000000000000002"])
    assert compare(before, after, "--tolerance", "1e-12") == (0, [])
    assert compare(before, levels("(0, null), (1, 1e-20)"), "--tolerance", "1e-12", "--limit", "1") == (
        1,
        ["fct_index_levels, level: tse 2025-06-02 price: 1.0 -> None"],
    )


def test_marts_and_columns_that_come_go_or_change_type(compare):
    before = {"dim_indices": "select 'tse' index_id, 1 gone, 2 retyped", "fct_old": "select 1"}
    after = {"dim_indices": "select 'tse' index_id, 'two' retyped, 3 added", "fct_new": "select 1"}
    assert compare(before, after)[1] == [
        "dim_indices, column only before: gone",
        "dim_indices, column's type: retyped: INTEGER -> VARCHAR",
        "dim_indices, column only after: added",
        "dim_indices, retyped: tse: 2 -> two",
        "fct_new, mart only after",
        "fct_old, mart only before",
    ]


def test_a_mart_with_no_key_is_compared_by_whole_rows(compare):
    before, after = {"fct_keyless": "values (1, 2), (1, 2)"}, {"fct_keyless": "values (1, 2), (1, 3)"}
    assert compare(before, after) == (1, ["fct_keyless, row only before: 1 2", "fct_keyless, row only after: 1 3"])


def test_folders_with_no_build_are_not_the_same(compare):
    with pytest.raises(SystemExit, match="2"):
        compare({}, {})


def test_a_daily_key_includes_its_day():
    assert mart_keys()["fct_daily_constituents"] == ["index_id", "security_id", "trade_date"]
