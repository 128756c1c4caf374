"""What the dbt docs site says of the models."""

import pytest


@pytest.fixture
def models(compiled):
    return {name: node for name, node in compiled.items() if node["resource_type"] == "model"}


def test_every_model_has_a_description(models):
    assert [name for name, node in models.items() if not node["description"]] == []


def test_every_described_column_is_in_its_model(models, demo_copy):
    strays = []
    for name, node in models.items():
        if node["columns"]:
            query = node.get("compiled_code") or f"from {node['relation_name']}"
            strays += [f"{name}.{column}" for column in node["columns"].keys() - demo_copy.sql(query).columns]
    assert strays == []
