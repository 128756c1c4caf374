"""What the dbt docs site says of the models."""

from graphlib import TopologicalSorter

import pytest


@pytest.fixture
def models(compiled):
    """Each after those that it reads."""
    nodes = {node["unique_id"]: node for node in compiled.values() if node["resource_type"] == "model"}
    order = TopologicalSorter({key: node["depends_on"]["nodes"] for key, node in nodes.items()}).static_order()
    return [nodes[key] for key in order if key in nodes]


def test_every_model_has_a_description(models):
    assert [node["name"] for node in models if not node["description"]] == []


def test_every_described_column_is_in_its_model(models, demo_copy):
    strays = []
    for node in models:
        if node["config"]["materialized"] == "view":  # a published database has none
            demo_copy.execute(f"create view {node['relation_name']} as {node['compiled_code']}")
        if node["columns"]:
            columns = demo_copy.sql(node.get("compiled_code") or f"from {node['relation_name']}").columns
            strays += [f"{node['name']}.{column}" for column in node["columns"] if column not in columns]
    assert strays == []
