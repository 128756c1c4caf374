"""Tokyo's calendar, and the dates that no formula gives."""

from datetime import date

TRADING_DAYS = {
    2000: 248,
    2001: 246,
    2009: 243,
    2012: 248,
    2019: 241,
    2020: 242,
    2021: 245,
    2024: 245,
    2025: 243,
    2026: 242,
}


def test_trading_days_per_year(demo_build):
    counts = dict(
        demo_build.rows(
            "select year(calendar_date), count_if(is_trading_day) from main_workings.market_calendar group by 1"
        )
    )
    assert {year: counts[year] for year in TRADING_DAYS} == TRADING_DAYS
    assert sorted(counts) == list(range(1999, 2036))


def test_tokyo_was_shut_on_1_october_2020(demo_build):
    query = "select next_trading_date from main_workings.market_calendar where calendar_date = '2020-09-30'"
    assert demo_build.rows(query) == [(date(2020, 10, 2),)]


def test_nikkeis_inception_review_and_its_postponed_one(demo_build):
    reviews = demo_build.rows("""
        select base_date, rebalance_date, effective_date from main_workings.review_schedule
        where index_id = 'nikkei_hdy50' and year(base_date) in (2001, 2020) order by base_date""")
    assert reviews == [
        (date(2001, 12, 28), date(2001, 12, 28), date(2002, 1, 4)),
        (date(2020, 8, 31), date(2020, 9, 24), date(2020, 9, 25)),
    ]


def test_base_dates_and_values(demo_build):
    assert set(demo_build.rows("select index_id, inception_date, base_value from main_workings.index_rules")) == {
        ("nikkei_hdy50", date(2001, 12, 28), 10_000),
        ("nomura_hd70_tdw", date(2000, 12, 29), 10_000),
        ("bloomberg_jxfd50", date(2015, 4, 15), 1000),
        ("tse_df100", date(2010, 2, 26), 1000),
    }
