"""Which days tools/replay.py builds, and how it scores them."""

from datetime import date

import duckdb
import replay
from replay import Replay

BASE_DATE, DAY = date(2026, 5, 29), date(2026, 4, 27)


def test_reviews_that_are_days_apart_share_a_build(demo_build):
    replays = replay.plan(demo_build.out, [20, 60])
    days = [day for (day,) in demo_build.rows("select distinct trade_date from fct_index_levels order by 1")]
    numbers = dict(demo_build.rows("select calendar_date, day_number from main_workings.market_calendar"))
    reviews = demo_build.rows("select index_id, base_date from fct_index_reviews")
    assert len({each.day for each in replays}) < len(replays)
    assert len({each.index_id for each in replays}) == 4
    for each in replays:
        assert each.day in days
        assert 0.8 * each.lead <= numbers[each.base_date] - numbers[each.day] <= 1.2 * each.lead
        assert not [day for index_id, day in reviews if index_id == each.index_id and each.day <= day < each.base_date]


def write(out, mart, query):
    (out / "marts").mkdir(parents=True)
    duckdb.sql(query).write_parquet(str(out / "marts" / f"{mart}.parquet"))


def test_scores_count_a_name_that_the_outlook_lacked(tmp_path):
    """b was not added, c was deleted, and e came unseen: two of five wrong, against (0.01 + 0.36 + 0.09 + 1) ÷ 5."""
    outlook = "('a', 'keep', 0.9), ('b', 'add', 0.6), ('c', 'delete', 0.3), ('d', 'out', 0)"
    columns = "security_id, expected_action, probability"
    write(tmp_path / str(DAY), "fct_review_outlook", f"select 'n' index_id, * from (values {outlook}) t ({columns})")
    review = f"select 'n' index_id, date '{BASE_DATE}' base_date, unnest(['a', 'e']) security_id, true is_selected"
    write(tmp_path / "whole", "fct_review_decisions", review)
    with duckdb.connect() as connection:
        replay.gather(connection, tmp_path, [Replay("n", BASE_DATE, 20, DAY)])
        assert replay.scores(connection).fetchall()[-1] == (20, "All", 1, 2, "50%", "50%", "0.40000", "0.29200", "27%")
        assert replay.calibration(connection).fetchall()[0] == (20, "0 to 2%", 2, "0.0%", "50.0%")
