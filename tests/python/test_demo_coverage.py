"""The demo market puts every rule to work, so a bare `dbt build` exercises them all."""

from itertools import product

import pytest
from haito.sql import literal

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


@pytest.fixture
def rows(demo_copy, demo_data):
    """Queries that see the marts and the demo's input tables. The events below are those of its last cycle."""
    for path in demo_data.glob("[a-z]*"):
        options = ", sample_size = -1" if path.suffix == ".csv" else ""
        demo_copy.execute(f"create temp view {path.stem} as from read_{path.suffix[1:]}({literal(path)}{options})")
    return lambda query: demo_copy.execute(query).fetchall()


def test_a_member_is_ranked_through_a_long_and_a_short_year(rows):
    """At Nikkei's review of 2025 its last report is 14 months old. Bloomberg forecast the years that it abandons."""
    decisions = rows("""
        select index_id, period_months, is_selected, annual_dps * period_months / 12 / dps
        from fct_review_decisions as decisions
        join dividend_forecasts as forecasts on
            decisions.security_id = forecasts.security_id and forecast_provider = provider
            and base_date between known_date and fiscal_period_end
        where (index_id, base_date, period_months) in (
            ('nikkei_hdy50', date '2025-05-30', 15), ('tse_df100', date '2026-01-07', 9))
        order by index_id""")
    assert decisions == [("nikkei_hdy50", 15, True, pytest.approx(1)), ("tse_df100", 9, True, pytest.approx(1))]
    abandoned = rows("""
        select distinct fiscal_period_end::varchar from dividend_forecasts
        anti join financials using (security_id, fiscal_period_end)
        where fiscal_period_end between '2025-01-01' and '2026-06-30'
            and security_id in (select security_id from dividend_forecasts where period_months = 15)
        order by all""")
    assert abandoned == [("2025-03-31",), ("2026-06-30",)]


def test_the_company_stands_in_for_a_withdrawn_forecast(rows):
    assert rows("""
        select forecast_provider, is_selected from fct_review_decisions
        where index_id = 'nikkei_hdy50' and base_date = '2025-05-30'
            and security_id in (select security_id from dividend_forecasts where is_withdrawn)""") == [
        ("company", True)
    ]


def test_a_holding_company_keeps_its_seat_on_its_predecessors_figures(rows):
    """It lists after Nomura's fixing date, and has nothing of its own by the base date."""
    assert rows("""
        select is_selected, count(*) from fct_review_decisions as decisions
        join corporate_actions on decisions.security_id = related_security_id and action_type = 'share_transfer'
        where index_id = 'nomura_hd70_tdw' and base_date = '2025-01-15' and effective_date = '2024-12-12'
            and decisions.security_id not in (
                select security_id from financials where known_date <= '2025-01-15'
                union select security_id from dividend_forecasts where known_date <= '2025-01-15')
        group by is_selected""") == [(True, 2)]


def test_a_relisted_code_is_selected_again_despite_its_open_spells(rows):
    relisted = """(select security_id from corporate_actions join securities using (security_id)
                   where ex_date = '2025-07-10' and securities.effective_date > ex_date)"""
    assert rows(f"""
        select distinct designation from designations where security_id = {relisted} and end_date is null
        union all select distinct universe_id from memberships
        where security_id = {relisted} and end_date is null and start_date < '2025-07-10'
        order by all""") == [("bloomberg_japan",), ("nikkei225",), ("to_be_delisted",), ("topix",), ("topix1000",)]
    assert rows(f"""
        select count(distinct index_id) filter (trade_date = '2025-06-02'),
            count(distinct index_id) filter (trade_date = '2025-09-01'),
            count(distinct index_id) filter (trade_date = '2026-09-01')
        from fct_daily_constituents where security_id = {relisted}""") == [(4, 0, 4)]


def test_a_month_end_count_inside_a_split_is_read_on_the_old_shares(rows):
    """It is the count from which the TSE's coefficients of that day are set."""
    assert rows("""
        select ratio, index_shares / coefficient / shares_outstanding
        from corporate_actions
        join shares using (security_id)
        join fct_review_constituents using (security_id)
        where ex_date = '2025-01-27' and shares.effective_date = '2025-01-31'
            and index_id = 'tse_df100' and base_date = '2025-01-08'""") == [(3, pytest.approx(3))]


def test_rights_above_the_price_change_no_holding(rows):
    assert rows("""
        select count(*), bool_and(before.index_shares = after.index_shares and before.price = after.opening_price)
        from corporate_actions
        join fct_daily_constituents as after using (security_id)
        join fct_daily_constituents as before using (index_id, security_id)
        where action_type = 'rights' and amount > before.price and ex_date = '2025-10-21'
            and after.trade_date = ex_date and before.trade_date = ex_date - 1""") == [(4, True)]


def test_nomura_follows_a_member_from_nagoya_to_tokyo(rows):
    assert rows("""
        select trade_date::varchar, exchange, price = close
        from fct_daily_constituents join prices using (security_id, trade_date)
        where index_id = 'nomura_hd70_tdw' and trade_date in ('2025-06-09', '2025-06-10')
            and security_id in (select security_id from securities group by all having count(distinct exchange) = 2)
        order by all""") == [("2025-06-09", "nagoya", True), ("2025-06-10", None, True)]


def test_nikkei_trues_up_on_the_trading_day_after_the_meeting(rows):
    assert rows("""
        select distinct approved_date::varchar, booking_date::varchar
        from main_workings.index_dividends join dividends using (security_id, ex_date)
        where index_id = 'nikkei_hdy50' and is_true_up and ex_date = '2025-03-28'""") == [("2025-06-23", "2025-06-24")]


def test_a_reverse_split_truncates_the_weight_factor_and_leaves_nikkeis_divisor(rows):
    assert rows("""
        select shares_after = shares_before // 5, divisor_after = divisor_before
        from (select * replace (shares_before::bigint as shares_before) from fct_index_events)
        where index_id = 'nikkei_hdy50' and event_type = 'split' and effective_date = '2025-06-12'
            and shares_after < shares_before""") == [(True, True)]
