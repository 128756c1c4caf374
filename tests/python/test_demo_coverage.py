"""The demo market puts every rule to work, so a bare `dbt build` exercises them all."""

from itertools import product

import pytest

# What a full market of sound data from 2021 to 2026 cannot show, and what each would need.
REASONS_NOT_SHOWN = {
    ("nikkei", "plain_top_yield"): "reviews up to 2016",
    ("tse", "topix_phase_out"): "the reviews of 2028",
    ("nomura", "off_quarter_year_end"): "the equally weighted sibling",
    ("bloomberg", "float_cap_fill"): "fewer than 50 eligible stocks",
    ("tse", "group_d"): "fewer dividend payers than seats",
    ("nikkei", "not_in_parent"): "an override that names an outsider",
    ("tse", "not_in_parent"): "an override that names an outsider",
    ("nikkei", "no_price"): "missing data",
    ("bloomberg", "no_price"): "missing data",
    ("tse", "no_market_cap"): "missing data",
    **dict.fromkeys(
        product(["nikkei", "nomura", "bloomberg", "tse"], ["announced", "not_announced"]), "official_baskets"
    ),
}


def unused(build, seed, mart, column):
    query = f"""
        select rulebook, {column} from main_workings.{seed}
        except select rulebook, {column} from {mart} join dim_indices using (index_id)"""
    return set(build.rows(query))


@pytest.mark.parametrize(
    ("index_id", "seats"),
    [("nikkei_hdy50", 50), ("nomura_hd70_tdw", 70), ("bloomberg_jxfd50", 50), ("tse_df100", 100)],
)
def test_each_index_fills_its_seats_at_three_reviews_or_more(demo_build, index_id, seats):
    counts = demo_build.rows(
        "select count(*) from fct_review_constituents where index_id = ? group by base_date", [index_id]
    )
    assert len(counts) >= 3
    assert set(counts) == {(seats,)}


def test_every_screen_and_buffer_decides_a_case(demo_build):
    assert unused(demo_build, "decision_reasons", "fct_review_decisions", "reason") <= REASONS_NOT_SHOWN.keys()


def test_screens_and_buffers_bind_at_the_rulebooks_numbers(demo_build):
    thresholds = demo_build.rows("""
        select distinct rulebook, reason, threshold from fct_review_decisions join dim_indices using (index_id)
        where reason in (
            'top_yield', 'outside_buffer', 'consecutive_losses', 'too_small', 'illiquid', 'few_analysts', 'small_reit'
        )""")
    assert set(thresholds) == {
        ("nikkei", "top_yield", 25),
        ("nikkei", "outside_buffer", 100),
        ("nikkei", "consecutive_losses", 3),
        ("nomura", "top_yield", 50),
        ("nomura", "outside_buffer", 90),
        ("nomura", "too_small", 0.85),
        ("nomura", "illiquid", 500),
        ("bloomberg", "top_yield", 25),
        ("bloomberg", "outside_buffer", 75),
        ("bloomberg", "too_small", 500),
        ("bloomberg", "illiquid", 400),
        ("bloomberg", "few_analysts", 3),
        ("tse", "small_reit", 0.8),
    }


def test_every_cap_binds(demo_build):
    capped = demo_build.rows("""
        select distinct index_id, round(target_weight / coalesce(portfolio_weight, 1), 4)
        from fct_review_constituents where is_capped""")
    assert set(capped) == {("nikkei_hdy50", 0.05), ("nomura_hd70_tdw", 0.05), ("tse_df100", 0.2), ("tse_df100", 0.5)}


def test_nikkei_meets_its_yield_cap_and_every_liquidity_band(demo_build):
    factors = demo_build.rows("""
        select max(counted_yield_percent), list_sort(list(distinct liquidity_factor))
        from fct_review_constituents where index_id = 'nikkei_hdy50'""")
    assert factors == [(5, [0.2, 0.4, 0.6, 0.8, 1])]


def test_reit_screen_needs_both_top_ups(demo_build):
    top_ups = demo_build.rows("""
        select bool_or(closes_with_quarter and reit_share_ahead >= 0.8), bool_or(closes_month_before)
        from main_workings.tse_eligibility where is_in_portfolio""")
    assert top_ups == [(True, True)]


def test_every_kind_of_event_hits_a_member(demo_build):
    only_in_the_sibling = {("nomura", "replacement")}
    assert unused(demo_build, "event_rules", "fct_index_events", "event_type") == only_in_the_sibling


def test_every_index_trues_up_a_dividend(demo_build):
    assert demo_build.rows("select count(distinct index_id) from main_workings.index_dividends where is_true_up") == [
        (4,)
    ]
