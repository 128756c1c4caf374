"""A random market, built by haito and walked by the reference. Each is made once, for all the tests that read it."""

import os
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from math import isclose

from running import run_build, write_tables

from reference import rules_of
from reference.market import Market
from reference.random_market import indices_of, random_market

# `make test-long` sets a range, such as 0-27.
IS_LONG_RUN = "HAITO_TEST_SEEDS" in os.environ
FIRST, _, LAST = os.environ.get("HAITO_TEST_SEEDS", "0-1").partition("-")
SEEDS = range(int(FIRST), int(LAST or FIRST) + 1)

# A build is a process of its own, so it can run while the reference walks.
BUILDERS = ThreadPoolExecutor(2)


market_of = lru_cache(maxsize=2)(random_market)


@lru_cache(maxsize=2)
def walks(seed):
    """The reference's history of each index."""
    market = Market(market_of(seed))
    return {index_id: rules_of(index_id)(market).run() for index_id in indices_of(seed)}


class Trial:
    def __init__(self, seed, folder):
        self.seed, self.folder = seed, folder
        self.indices = indices_of(seed)
        self.tables = market_of(seed)
        self.building = self.start_build("plain", self.tables)

    def start_build(self, name, tables, *flags):
        data = write_tables(self.folder / name / "data", tables)
        named = [f"--index={index_id}" for index_id in self.indices]
        return BUILDERS.submit(run_build, data, data.with_name("out"), *named, *flags)

    @property
    def build(self):
        return self.building.result()

    @property
    def references(self):
        return walks(self.seed)


def figures(build, mart, key, column, index_id):
    """One column of one index's rows of a mart, by key."""
    rows = build.rows(f"select {key}, {column} from {mart} where index_id = ? and {column} is not null", [index_id])
    assert len(rows) == len({row[:-1] for row in rows}), f"{mart} repeats a key"
    return {row[:-1]: float(row[-1]) for row in rows}


def assert_same(actual, expected, relative=0.0, absolute=0.0):
    """Both have the same keys and figures. A failure shows the earliest differences, which cause the rest."""
    assert expected
    differences = [
        f"{' '.join(map(str, key))}: {actual.get(key)}, expected {float(expected[key]) if key in expected else None}"
        for key in sorted(actual.keys() | expected.keys())
        if key not in actual
        or key not in expected
        or not isclose(actual[key], expected[key], rel_tol=relative, abs_tol=absolute)
    ]
    assert not differences, "\n".join([f"{len(differences)} of {len(expected)} differ", *differences[:8]])
