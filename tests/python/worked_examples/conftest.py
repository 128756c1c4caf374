"""One build of each market, for all the examples that pytest has selected."""

from collections import defaultdict
from contextlib import ExitStack
from functools import cache

import duckdb
import pytest
from running import run_build, write_tables

from .facts import USUAL_MARKET, Example
from .market import Index, rows_of


@pytest.fixture(scope="session")
def numbers(request):
    """The three digits with which each example's codes begin."""
    given = [test.callspec.params.get("index") for test in request.session.items if hasattr(test, "callspec")]
    examples = dict.fromkeys(each for each in given if isinstance(each, Example))
    return {example: number for number, example in enumerate(examples, start=100)}


@pytest.fixture(scope="session")
def data_of(numbers, tmp_path_factory):
    @cache
    def write(market):
        tables = defaultdict(list)
        for example, number in numbers.items():
            for table, row in rows_of(example, number) if example.market == market else []:
                tables[table].append(row)
        return write_tables(tmp_path_factory.mktemp("examples") / "data", tables)

    return write


@pytest.fixture(scope="session")
def example_data(data_of):
    return data_of(USUAL_MARKET)


@pytest.fixture(scope="session")
def marts_of(data_of):
    """A market is built once, even if its build fails."""
    build_of = cache(lambda market: run_build(data_of(market), data_of(market).parent / "out", check=False))

    @cache
    def connect(market):
        build = build_of(market)
        assert build.returncode == 0, build.output
        return connections.enter_context(duckdb.connect(build.out / "haito.duckdb", read_only=True))

    with ExitStack() as connections:
        yield connect


@pytest.fixture
def index(request, numbers, marts_of):
    example = request.param
    return Index(marts_of(example.market), numbers[example], example.based_on)
