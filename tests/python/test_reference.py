"""The SQL against a second implementation of the rulebooks, and against itself, on random markets dense with events."""

from collections import Counter
from random import Random

import pytest
from reference import RULEBOOKS, days
from reference.rewrites import known_on, shuffled, with_more_splits
from reference.trials import IS_LONG_RUN, SEEDS, Trial, assert_same, figures, walks

TOLERANCE = 1e-9
ROUNDED = ("nikkei_hdy50", "tse_df100")
DATED_MARTS = {
    "fct_index_levels": "trade_date",
    "fct_daily_constituents": "trade_date",
    "fct_index_events": "effective_date",
}

each_index = pytest.mark.parametrize("index_id", RULEBOOKS)

# What the markets of the first two seeds must make each index do. Events are needed in pending baskets too.
EVENTS = {"split", "rights", "spin_off", "capital_return", "merger", "share_transfer", "delisting", "override"}
COINCIDENCES = {"chain", "second event of a member's day", "true-up", "true-up after leaving"}
NOMURA = {"designation", "valued through the acquirer", "acquirer joins", "acquirer gains", "successor"}
OWN_RULES = {
    "nikkei_hdy50": {
        *("parent_exit", "zero_dividend", "top_up", "pending top_up", "successor"),
        *("plain review", "buffered review"),
    },
    "nomura_hd70_tdw": NOMURA | {"still listed elsewhere", "weight cap", "dividend at the actual"},
    "nomura_hd70_equal": NOMURA | {"replacement", "reserve joins", "no reserve"},
    "bloomberg_jxfd50": {"special_dividend", "acquirer gains", "fill by float cap"},
    "bloomberg_hd50": {"special_dividend", "acquirer gains"},
    "tse_df100": {
        *("designation", "parent_exit", "successor", "acquirer joins", "spin_off_listing", "coefficient_review"),
        *("opening shares with no coefficient", "weight cap", "given portfolio weights"),
        *("REIT screen", "phase-out", "early true-up"),
    },
}
ACROSS_INDICES = {f"pending {event}" for event in EVENTS} | {
    *("event on a swap day", "second company into a successor"),
    *("opening basket", "opening incumbents", "base date start", "rebased start"),
}


@pytest.fixture(scope="module")
def started():
    return {}


@pytest.fixture(scope="module", params=SEEDS, ids="seed{}".format)
def trial(request, started, tmp_path_factory):
    """The next seed's build starts too, so that two run at a time."""
    for seed in (request.param, request.param + 1):
        if seed in SEEDS and seed not in started:
            started[seed] = Trial(seed, tmp_path_factory.mktemp(f"seed{seed}_"))
    return started.pop(request.param)


@pytest.fixture
def reference(trial, index_id):
    if index_id not in trial.indices:
        pytest.skip("The index did not exist then.")
    return trial.references[index_id]


@each_index
def test_reviews_rank_and_select_alike(trial, reference, index_id):
    def review(mart, column):
        return figures(trial.build, mart, "base_date, security_id", column, index_id)

    assert_same(review("fct_review_decisions", "yield_rank"), reference.ranks)
    assert_same(review("fct_review_decisions", "nullif(was_member, false)"), dict.fromkeys(reference.incumbents, 1))
    assert_same(review("fct_review_decisions", "nullif(is_selected, false)"), dict.fromkeys(reference.selections, 1))
    assert_same(review("fct_review_constituents", "target_weight"), reference.selections, TOLERANCE)
    if index_id == "tse_df100":
        assert_same(review("fct_review_constituents", "coefficient"), reference.coefficients, 1e-14)


@each_index
def test_members_shares_and_prices_agree(trial, reference, index_id):
    def daily(column):
        return figures(trial.build, "fct_daily_constituents", "trade_date, security_id", column, index_id)

    shares = {key: holding.shares for key, holding in reference.constituents.items()}
    assert_same(daily("index_shares"), shares, 0 if index_id == "nikkei_hdy50" else TOLERANCE)
    assert_same(daily("price"), {key: holding.price for key, holding in reference.constituents.items()}, TOLERANCE)


@each_index
def test_levels_agree(trial, reference, index_id):
    levels = figures(trial.build, "fct_index_levels", "trade_date, return_type", "level", index_id)
    assert_same(levels, reference.levels, 0 if index_id in ROUNDED else TOLERANCE)
    if index_id == "nikkei_hdy50":
        divisors = figures(trial.build, "fct_index_levels", "distinct trade_date", "divisor", index_id)
        assert_same(divisors, {(day,): divisor for day, divisor in reference.divisors.items()})


@each_index
def test_journal_names_each_leaver_and_adds_up(trial, reference, index_id):
    journal = "from fct_index_events where index_id = ?"
    leavers = trial.build.rows(
        f"select effective_date, security_id, event_type {journal} and action = 'leave' and event_type <> 'rebalance'",
        [index_id],
    )
    assert {row[:2] for row in leavers} == set(reference.leavers)
    assert [row for row in leavers if row[2] not in reference.leavers[row[:2]]] == []

    added = dict(trial.build.rows(f"select effective_date, sum(value_change) {journal} group by all", [index_id]))
    expected = {(day,): value for day, value in reference.value_changes.items()}
    assert_same({(day,): added.get(day, 0) for day in reference.value_changes}, expected, TOLERANCE, absolute=1)
    assert added.keys() <= reference.value_changes.keys()


def test_a_leaver_with_no_replacement_is_reported(trial):
    warnings = trial.build.rows("from fct_data_quality where check_name = 'not_replaced'")
    assert len(warnings) == trial.references["nomura_hd70_equal"].seen["no reserve"]


def test_random_markets_use_every_rule():
    used = {index_id: set(+(walks(0)[index_id].seen + walks(1)[index_id].seen)) for index_id in RULEBOOKS}
    unused = {index_id: (EVENTS | COINCIDENCES | OWN_RULES[index_id]) - used[index_id] for index_id in used}
    assert unused == dict.fromkeys(RULEBOOKS, set())
    assert ACROSS_INDICES - set().union(*used.values()) == set()


def awkward_day(trial):
    """A day on which a review is pending, or on one of its edges, or the closed day before."""
    random = Random(trial.seed)
    started = max(reference.start for reference in trial.references.values())
    reviews = [review for reference in trial.references.values() for review in reference.reviews]
    last = max(row["trade_date"] for row in trial.tables["prices"])
    review = random.choice([review for review in reviews if started < review.base and review.effective < last])
    pending = random.choice(days.between(review.base, review.rebalance))
    return random.choice(
        [pending, pending, review.base, review.rebalance, review.effective - days.DAY, review.effective]
    )


@pytest.fixture(scope="module")
def retold(trial):
    """Builds of the same market, told in other ways. They are slow, so only every other seed has them."""
    if trial.seed % 2:
        pytest.skip("Only even seeds are retold.")
    random, day = Random(trial.seed), awkward_day(trial)
    builds = {
        "day": day,
        "split": trial.start_build("split", with_more_splits(trial.tables, random)),
        "as_of": trial.start_build("as_of", shuffled(trial.tables, random), f"--as-of={day}", "--threads=1"),
    }
    if IS_LONG_RUN:
        builds["known"] = trial.start_build("known", shuffled(known_on(trial.tables, day), random), "--threads=4")
    return builds


def test_splits_change_no_weight_or_level(trial, retold):
    for index_id in trial.indices:
        # Nikkei truncates weight factors and TSE rounds coefficients, and both round levels to 0.01.
        noise, last_place = (1e-5, 0.0101) if index_id in ROUNDED else (TOLERANCE, 0)
        builds = retold["split"].result(), trial.build
        weights = (figures(b, "fct_daily_constituents", "trade_date, security_id", "weight", index_id) for b in builds)
        assert_same(*weights, absolute=noise)
        levels = (figures(b, "fct_index_levels", "trade_date, return_type", "level", index_id) for b in builds)
        assert_same(*levels, relative=noise, absolute=last_place)


@pytest.mark.parametrize("telling", ["as_of", "known"] if IS_LONG_RUN else ["as_of"])
def test_history_depends_on_no_later_data_row_order_or_thread_count(trial, retold, telling):
    """Every column of every row, to the last bit."""
    build, day = retold[telling].result(), retold["day"]
    if telling == "known":
        day = max(row["trade_date"] for row in trial.tables["prices"] if row["trade_date"] <= day)

    def assert_same_rows(query, parameters, rows):
        expected = Counter(trial.build.rows(query, parameters))
        assert expected
        extra, missing = Counter(rows) - expected, expected - Counter(rows)
        assert not extra and not missing, f"{query} as of {day}\n{list(extra)[:3]}\nexpected\n{list(missing)[:3]}"

    for mart, column in DATED_MARTS.items():
        assert_same_rows(f"from {mart} where {column} <= ?", [day], build.rows(f"from {mart}"))

    dates = "select index_id, base_date, announcement_date, rebalance_date, effective_date from fct_index_reviews"
    assert_same_rows(f"{dates} where base_date <= ?", [day], build.rows(dates))
    settled = build.rows("select distinct index_id || base_date from fct_review_constituents where not is_provisional")
    for mart in ("fct_review_constituents", "fct_review_decisions"):
        query, parameters = f"from {mart} where list_contains(?, index_id || base_date)", [[key for (key,) in settled]]
        assert_same_rows(query, parameters, build.rows(query, parameters))
