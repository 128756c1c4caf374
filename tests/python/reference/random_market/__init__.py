"""Seeded random markets, far denser with events than any real one. The seed picks a scenario and all its events."""

from dataclasses import dataclass
from datetime import date
from random import Random

from reference import RULEBOOKS, VARIANTS, parameters_of
from reference.random_market.committee import add_index_settings
from reference.random_market.events import Simulation

EVERY_INDEX = tuple(RULEBOOKS)
BEFORE_BLOOMBERG = tuple(index_id for index_id in RULEBOOKS if not index_id.startswith("bloomberg"))
BEFORE_TSE = tuple(index_id for index_id in BEFORE_BLOOMBERG if not index_id.startswith("tse"))


@dataclass(frozen=True)
class Scenario:
    first_day: date
    last_day: date
    indices: tuple[str, ...] = EVERY_INDEX
    unopened: tuple[str, ...] = ()  # the rulebooks whose indices get no opening_constituents
    stocks: int = 270
    analyst_coverage: float = 0.85


SCENARIOS = [
    # Today's rules, and the TOPIX phase-out.
    Scenario(date(2027, 5, 6), date(2028, 8, 18), unopened=("bloomberg",)),
    # TSE's base date and early true-up, Nikkei's plain reviews, and Nomura's footnote 11.
    Scenario(date(2009, 12, 1), date(2012, 2, 20), unopened=("tse", "nomura"), analyst_coverage=0.2),
    # Bloomberg's base date, and Nikkei's last plain review and first buffered one.
    Scenario(date(2014, 12, 15), date(2017, 8, 10), unopened=("bloomberg", "nikkei", "nomura", "tse")),
    # Nikkei's postponed review, TSE's new true-up, and the day on which Tokyo did not open.
    Scenario(date(2019, 9, 2), date(2021, 3, 10)),
    # The REIT screen begins, and the market is large enough for the cuts at 400 and 500.
    Scenario(date(2023, 3, 1), date(2024, 8, 20), stocks=620),
    # Nomura's and Nikkei's base dates, and a change of tax.
    Scenario(date(1999, 9, 1), date(2003, 7, 10), BEFORE_TSE, unopened=("nikkei", "nomura")),
    # Two more changes of tax.
    Scenario(date(2012, 8, 1), date(2014, 4, 10), BEFORE_BLOOMBERG),
]


def scenario_of(seed):
    return SCENARIOS[seed % len(SCENARIOS)]


def variants_of(seed):
    """Two rulebooks have a variant in the even seeds, and the other two in the odd."""
    variants = list(VARIANTS)[seed % 2 :: 2]
    return tuple(variant for variant in variants if VARIANTS[variant][0].index_id in scenario_of(seed).indices)


def indices_of(seed):
    return scenario_of(seed).indices + variants_of(seed)


def random_market(seed):
    """The input tables, as lists of rows."""
    random, scenario = Random(seed), scenario_of(seed)
    tables = Simulation(random, scenario).run()
    add_index_settings(tables, random, scenario, seed)
    tables["index_variants"] = [
        {"index_id": variant, "based_on": VARIANTS[variant][0].index_id, "parameter": name, "value": value}
        for variant in variants_of(seed)
        for name, value in parameters_of(variant).items()
    ]
    return tables
