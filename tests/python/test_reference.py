"""The SQL against a second implementation of the rulebooks, and against itself, on random markets dense with events."""

from collections import Counter, defaultdict
from random import Random

import pytest
from reference import RULEBOOKS, VARIANTS, Nikkei, Tse, days
from reference.rewrites import known_on, shuffled, with_more_splits
from reference.trials import IS_LONG_RUN, SEEDS, Trial, assert_same, figures, walks

TOLERANCE = 1e-9
ROUNDED = (Nikkei, Tse)
DATED_MARTS = {
    "fct_index_levels": "trade_date",
    "fct_daily_constituents": "trade_date",
    "fct_index_events": "effective_date",
}

each_index = pytest.mark.parametrize("index_id", [*RULEBOOKS, *VARIANTS])

# What the markets of the first two seeds must make each index do. Events are needed in pending baskets too.
EVENTS = {"split", "rights", "spin_off", "capital_return", "merger", "share_transfer", "delisting", "override"}
EVERY_INDEX = EVENTS | {
    *("chain", "second event of a member's day", "true-up", "true-up after leaving"),
    *("reverse split", "rights at or above the price", "announced members"),
}
NOMURA = {
    *("designation", "valued through the acquirer", "acquirer joins", "acquirer gains", "successor", "exchange move"),
    *("inherited place", "designated just before the base date", "zero that only the company has announced"),
    *("period of other than twelve months", "true-up across a given basket"),
}
BLOOMBERG = {
    *("special_dividend", "acquirer gains", "member keeps its class"),
    *("blend of three periods", "finished year in a blend", "analysts of a later period"),
}
OWN_RULES = {
    "nikkei_hdy50": {
        *("parent_exit", "zero_dividend", "top_up", "pending top_up", "excluded from a top-up"),
        *("successor", "successor that enters the parent late", "fraction lost in a split", "opening divisor"),
        *("plain review", "buffered review", "short period", "long period", "no report due in a long period"),
        *("true-up at a given meeting", "true-up at an assumed meeting"),
    },
    "nomura_hd70_tdw": NOMURA | {"still listed elsewhere", "weight cap", "dividend at the actual"},
    "nomura_hd70_equal": NOMURA | {"replacement", "reserve joins", "no reserve", "cut before the announcement"},
    "bloomberg_jxfd50": BLOOMBERG | {"fill by float cap"},
    "bloomberg_hd50": BLOOMBERG,
    "tse_df100": {
        *("designation", "parent_exit", "successor", "acquirer joins", "spin_off_listing", "coefficient_review"),
        *("given shares with no coefficient", "weight cap", "given portfolio weights", "REIT screen", "phase-out"),
        *("early true-up", "early true-up before a closed 7th", "true-up across a given basket", "opening divisor"),
    },
    "nikkei_variant": {"weight cap", "top_up", "zero_dividend", "opening divisor"},
    "nomura_variant": {"weight cap", "designation"},
    "bloomberg_variant": {"large only with its other classes"},
    "tse_variant": {"weight cap", "given portfolio weights"},
}
SOME_INDEX = {f"pending {event}" for event in EVENTS} | {
    *("event on a swap day", "second company into a successor"),
    *("opening basket", "opening incumbents", "base date start", "rebased start", "start at an official basket"),
    *("official shares", "official weights", "official basket dated on a closed day"),
    *("review replaced", "official basket while a review is pending"),
}
COMPANIES = {
    *("abandoned period", "withdrawn forecast"),
    *("two end dates in a month's forecasts", "two end dates in a month's reports"),
    *("inherited accounts", "inherited forecast", "inherited traded value"),
    *("accounts of several predecessors", "forecasts of several predecessors"),
    *("traded value since a relisting", "membership left open until a relisting"),
    *("designation left open until a relisting", "count on a stated basis", "count found to be on the old shares"),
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
        pytest.skip("This market does not have the index.")
    return trial.references[index_id]


@each_index
def test_reviews_rank_and_select_alike(trial, reference, index_id):
    def review(mart, column):
        return figures(trial.build, mart, "base_date, security_id", column, index_id)

    assert_same(review("fct_review_decisions", "yield_rank"), reference.ranks)
    assert set(review("fct_review_decisions", "nullif(was_member, false)")) == reference.incumbents
    assert_same(review("fct_review_decisions", "nullif(is_selected, false)"), dict.fromkeys(reference.selections, 1))
    # The SQL takes a market cap to the sen, which shows in the ninth digit of a cap of a million yen.
    assert_same(review("fct_review_constituents", "target_weight"), reference.selections, TOLERANCE, absolute=1e-15)
    if isinstance(reference, Tse):
        assert_same(review("fct_review_constituents", "coefficient"), reference.coefficients, 1e-14)


@each_index
def test_members_shares_and_prices_agree(trial, reference, index_id):
    def daily(column):
        return figures(trial.build, "fct_daily_constituents", "trade_date, security_id", column, index_id)

    shares = {key: holding.shares for key, holding in reference.constituents.items()}
    assert_same(daily("index_shares"), shares, 0 if isinstance(reference, Nikkei) else TOLERANCE)
    assert_same(daily("price"), {key: holding.price for key, holding in reference.constituents.items()}, TOLERANCE)


@each_index
def test_levels_agree(trial, reference, index_id):
    levels = figures(trial.build, "fct_index_levels", "trade_date, return_type", "level", index_id)
    assert_same(levels, reference.levels, 0 if isinstance(reference, ROUNDED) else TOLERANCE)
    if isinstance(reference, Nikkei):
        divisors = figures(trial.build, "fct_index_levels", "distinct trade_date", "divisor", index_id)
        assert_same(divisors, {(day,): divisor for day, divisor in reference.divisors.items()})


@each_index
def test_levels_say_whose_basket_earned_them(trial, reference, index_id):
    query = "select distinct trade_date, basket_source from fct_index_levels where index_id = ?"
    assert set(reference.sources.items()) <= set(trial.build.rows(query, [index_id]))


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
    used = defaultdict(set)
    for index_id, walk in [*walks(0).items(), *walks(1).items()]:
        used[index_id] |= set(+walk.seen)
        used["companies"] |= set(+walk.market.seen)
        used["some index"] |= set(+walk.seen)
    needed = OWN_RULES | {index_id: EVERY_INDEX | OWN_RULES[index_id] for index_id in RULEBOOKS}
    needed |= {"companies": COMPANIES, "some index": SOME_INDEX}
    assert {user: rules - used[user] for user, rules in needed.items() if rules - used[user]} == {}


def awkward_day(trial):
    """A day on which a review is pending, or on one of its edges, or the closed day before."""
    random = Random(trial.seed)
    started = max(reference.start for reference in trial.references.values())
    reviews = [review for reference in trial.references.values() for review in reference.reviews + reference.replaced]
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
    for index_id, reference in trial.references.items():
        # Nikkei truncates weight factors and TSE rounds coefficients, and both round levels to 0.01.
        noise, last_place = (1e-5, 0.0101) if isinstance(reference, ROUNDED) else (TOLERANCE, 0)
        builds = retold["split"].result(), trial.build
        weights = (figures(b, "fct_daily_constituents", "trade_date, security_id", "weight", index_id) for b in builds)
        assert_same(*weights, absolute=noise)
        levels = (figures(b, "fct_index_levels", "trade_date, return_type", "level", index_id) for b in builds)
        split, plain = levels
        assert split.keys() == plain.keys()
        for kind in reference.return_types:
            # Nikkei's total and net returns start each day from a rounded level, so each day may add a last place.
            roundings = len(reference.sources) if isinstance(reference, Nikkei) and kind != "price" else 1
            expected = {key: level for key, level in plain.items() if key[1] == kind}
            assert_same({key: split[key] for key in expected}, expected, noise, roundings * last_place)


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
    # A review that is pending on the day may yet give way to an official basket.
    replaced = {
        f"{walk.index_id}{review.base}"
        for walk in trial.references.values()
        for review in walk.replaced
        if review.rebalance > day
    }
    kept = [key for (key,) in settled if key not in replaced]
    for mart in ("fct_review_constituents", "fct_review_decisions"):
        query, parameters = f"from {mart} where list_contains(?, index_id || base_date)", [kept]
        assert_same_rows(query, parameters, build.rows(query, parameters))
