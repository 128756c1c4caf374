"""One market, and one build of it, for all the examples that pytest has selected."""

from collections import defaultdict

import duckdb
import pytest
from running import run_build, write_tables

from .facts import Example
from .market import Index, rows_of


@pytest.fixture(scope="session")
def numbers(request):
    """The three digits with which each example's codes begin."""
    given = [test.callspec.params.get("index") for test in request.session.items if hasattr(test, "callspec")]
    return {example: number for number, example in enumerate((e for e in given if isinstance(e, Example)), start=100)}


@pytest.fixture(scope="session")
def example_data(numbers, tmp_path_factory):
    tables = defaultdict(list)
    for example, number in numbers.items():
        for table, row in rows_of(example, number):
            tables[table].append(row)
    return write_tables(tmp_path_factory.mktemp("examples") / "data", tables)


@pytest.fixture(scope="session")
def marts(example_data):
    build = run_build(example_data, example_data.parent / "out")
    with duckdb.connect(build.out / "haito.duckdb", read_only=True) as connection:
        yield connection


@pytest.fixture
def index(request, numbers, marts):
    return Index(marts, numbers[request.param], request.param.based_on)
