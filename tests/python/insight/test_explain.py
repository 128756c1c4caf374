"""`haito explain`."""

import re

import pytest
from click.testing import CliRunner
from haito.cli import main
from plot import AS_OF, BANK_NAMES, BLOOMBERG, HOSTILE_NAME, NIKKEI, PROVIDERS, TSE


@pytest.fixture
def explain(build):
    def run(*arguments, out=build.out, exit_code=0):
        result = CliRunner().invoke(main, ["explain", *arguments, "--out", str(out)], catch_exceptions=False)
        assert result.exit_code == exit_code, result.output
        return re.sub(" +", " ", result.output)

    return run


def test_a_member_has_its_screens_rank_weight_and_future(explain, mart, cast):
    code = cast.members[0]
    review = {"index_id": NIKKEI, "base_date": "2026-05-29", "security_id": code}
    (decision,) = mart("fct_review_decisions", **review).itertuples()
    (weight,) = mart("fct_review_constituents", **review).target_weight
    text = explain(f"{code}0", "--index", NIKKEI)
    for expected in (
        f"{code} {HOSTILE_NAME}",
        "SYNTHETIC",
        f"IN on {AS_OF}",
        f"Review of 2026-05-29, in force from {AS_OF}: KEPT",
        "pass Member of the Nikkei 225 [Nikkei 3(2)]",
        f"Yield {decision.annual_dps / decision.price:.2%} =",
        f"on the forecast of {decision.forecast_provider}",
        f"Yield rank {decision.yield_rank}\n",
        "members down to rank 100 come before newcomers; it was a member",
        f"Target weight {weight:.2%}",
        f"{AS_OF} adjust rebalance",
        "2026-07-01 split ratio 2",
        "Outlook for the review of 2027-05-31",
    ):
        assert expected in text
    assert "FAIL" not in text


def test_a_failed_screen_shows_its_value_and_threshold(explain, mart):
    failed = mart("fct_review_decisions", index_id=BLOOMBERG, base_date=AS_OF, reason="too_small", value=501)
    text = explain(failed.security_id.item(), "--index", BLOOMBERG)
    assert "FAIL Float-cap rank within the cut 501 against 500 [Bloomberg 3 step 1]" in text
    assert "Review of 2026-03-31, in force from 2026-04-15" in text
    assert f"Review of {AS_OF}, pending until 2026-07-15" in text


def test_equal_weights_are_said_to_be_equal(explain, mart):
    code = mart("fct_review_constituents", index_id=BLOOMBERG, base_date=AS_OF).security_id.min()
    assert "Weighting the members weigh the same" in explain(code, "--index", BLOOMBERG)


def test_a_past_date_gives_that_review_and_the_event_that_removed_the_stock(explain, cast):
    text = explain(cast.leaver, "--index", NIKKEI, "--date", "2026-01-31")
    assert "OUT on 2026-01-30." in text
    assert "Review of 2025-05-30" in text
    assert re.search(r"2025-\d\d-\d\d leave delisting .* to 0 A delisted stock leaves", text)
    assert "Review of 2026" not in text
    assert "Outlook" not in text


def test_every_reason_can_be_explained(explain, mart):
    decisions = mart("fct_review_decisions")
    for row in decisions[decisions.index_id.isin(PROVIDERS)].drop_duplicates(["index_id", "reason"]).itertuples():
        text = explain(row.security_id, "--index", row.index_id, "--date", str(row.base_date.date()))
        assert f"{row.explanation} [{row.rule_reference}]" in text
        assert not re.search(r"\b(None|nan)\b", text)


def test_the_outlook_gives_the_chance_and_the_cut_that_matters(explain, mart):
    """A TSE stock that misses group A is far down the queue, though its yield is close."""
    outlook = mart("fct_review_outlook", index_id=TSE, deciding_cut="yield_group", expected_action="out")
    row = next(outlook.query("0.02 < probability < 0.98").itertuples())
    text = explain(row.security_id, "--index", TSE).partition("Outlook")[2]
    assert f"Chance of a seat {row.probability:.0%}\n" in text
    assert (
        f"in group {row.yield_group}, with a yield of {row.dividend_yield:.2%} against {row.yield_at_cut:.2%}" in text
    )
    assert f"{row.price_move_to_cut:+.1%} would win a seat" in text and "rank" not in text


def test_a_stock_outside_the_universe(explain, cast):
    assert "It was not in the review's universe." in explain(cast.outsider, "--index", NIKKEI)


@pytest.mark.parametrize("name", ["日産自動車", "三菱UFJ銀行", "三菱ｕｆｊ銀行", "ﾌｨﾅﾝｼｬﾙ ｸﾞﾙｰﾌﾟ"])
def test_a_name_stands_for_its_code(explain, cast, name):
    """The bank's whole name is also a part of another's."""
    code = {"日": cast.members[0], "三": cast.members[1], "ﾌ": cast.members[2]}[name[0]]
    assert explain(name, "--index", NIKKEI) == explain(code, "--index", NIKKEI)


def test_an_ambiguous_name_lists_the_candidates(explain, cast):
    text = explain("三菱UFJ", exit_code=1)
    assert "fits the names of 2 securities" in text
    assert all(f"{code} {name}\n" in text for code, name in zip(cast.members[1:], BANK_NAMES, strict=False))


def test_mistakes_get_a_way_out(explain, cast, tmp_path):
    code = cast.members[0]
    assert f" {code} <script>" in explain(code[:3] + "Z", exit_code=1)
    assert "no security with the code or name '0000'" in explain("0000", exit_code=1)
    for day in ("2026-07-01", "2023-05-30"):
        assert f"from 2023-05-31 to {AS_OF}" in explain(code, "--index", NIKKEI, "--date", day, exit_code=1)
    assert "is not a date" in explain(code, "--date", "soon", exit_code=2)
    assert f"It has {BLOOMBERG}, {NIKKEI}" in explain(code, "--index", "nikkei", exit_code=1)
    assert "Run haito build first" in explain(code, out=tmp_path, exit_code=1)
    (tmp_path / "haito.duckdb").write_text("not a database")
    assert "cannot be read" in explain(code, out=tmp_path, exit_code=1)
