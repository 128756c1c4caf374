"""One more build serves all these tests: the demo market, stopped on a chosen day, with the planted rows of plot.py."""

import duckdb
import pytest
from plot import AS_OF, FUND_SIZE, TOLERANCE_BP, Cast, plant
from running import run_build


@pytest.fixture(scope="session")
def cast(demo_build):
    return Cast.of(demo_build)


@pytest.fixture(scope="session")
def data(demo_data, demo_build, cast, tmp_path_factory):
    folder = tmp_path_factory.mktemp("insight") / "data"
    plant(demo_data, demo_build, cast, folder)
    return folder


@pytest.fixture(scope="session")
def build(data):
    flags = ["--as-of", AS_OF, "--fund-size", FUND_SIZE, "--tolerance-bp", TOLERANCE_BP]
    return run_build(data, data.parent / "out", *flags)


@pytest.fixture(scope="session")
def mart(build):
    """The rows of a mart that have the given values, as a data frame."""

    def read(name, of=build, **values):
        conditions = " and ".join(f"{column} = ${column}" for column in values) or "true"
        query = f"select * from read_parquet($path) where {conditions}"
        with duckdb.connect() as connection:
            return connection.execute(query, values | {"path": str(of.out / "marts" / f"{name}.parquet")}).df()

    return read
