"""The seeds have every row that the models count on. A missing one would leave a rule out, and fail nothing."""

import re

import pytest
from haito.project import seed
from running import ROOT

TYPES = {"integer": "INTEGER", "number": "DOUBLE", "flag": "BOOLEAN", "date": "DATE", "text": "VARCHAR"}

each_rulebook = pytest.mark.parametrize("rulebook", sorted({row["rulebook"] for row in seed("index_catalogue")}))


def rows_of(name, rulebook):
    return [row for row in seed(name) if row["rulebook"] == rulebook]


def test_each_defined_parameter_has_a_column_of_its_kind(demo_build):
    """index_rules lists the parameters in Jinja, which cannot read the seed that defines them."""
    traits = ", ".join(seed("rulebooks")[0])
    query = f"describe select * exclude (index_id, seat_count, {traits}) from main_workings.index_rules"
    columns = demo_build.rows(query)
    defined = {row["parameter"]: TYPES[row["kind"]] for row in seed("parameter_definitions")}
    assert {name: kind for name, kind, *_ in columns} == defined


@each_rulebook
def test_rulebook_has_the_parameters_that_shared_models_read(rulebook):
    (index_id,) = [row["index_id"] for row in rows_of("index_catalogue", rulebook) if not row["based_on"]]
    given = {row["parameter"] for row in seed("index_parameters") if row["index_id"] == index_id}
    assert given >= {"inception_date", "base_value", "basket_value", "forecast_provider"}


@each_rulebook
def test_rulebook_says_what_its_reviews_need(rulebook):
    assert rows_of("review_inputs", rulebook)
    assert len(rows_of("rulebooks", rulebook)) == 1


@each_rulebook
def test_rulebook_explains_every_capital_change(rulebook):
    explained = {row["event_type"] for row in rows_of("event_rules", rulebook)}
    assert explained >= {"rebalance", "split", "rights", "spin_off", "capital_return"}


@each_rulebook
def test_each_screen_has_its_reason(rulebook):
    model = (ROOT / "models" / "selection" / f"{rulebook}_decisions.sql").read_text(encoding="utf-8")
    screens = set(re.findall(r"\(\s*'(\w+)',", model.partition("screen_columns")[2]))
    assert {row["reason"] for row in rows_of("decision_reasons", rulebook) if row["test"]} == screens | {"outranked"}


@each_rulebook
def test_rulebook_that_prices_merger_targets_shares_its_prices_with_no_other(rulebook):
    (own,) = rows_of("rulebooks", rulebook)
    sharers = [row for row in seed("rulebooks") if row["price_set"] == own["price_set"]]
    assert {row["price_source"] for row in sharers} == {own["price_source"]}
    assert sharers == [own] or not (ROOT / "models" / "maintenance" / f"{rulebook}_merger_prices.sql").exists()
