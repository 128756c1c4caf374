"""index_rules lists the parameters in Jinja, which cannot read the seed that defines them."""

from haito.project import seed

TYPES = {"integer": "INTEGER", "number": "DOUBLE", "flag": "BOOLEAN", "date": "DATE", "text": "VARCHAR"}


def test_each_defined_parameter_has_a_column_of_its_kind(demo_build):
    query = "describe select * exclude (index_id, rulebook, price_source) from main_workings.index_rules"
    columns = demo_build.rows(query)
    defined = {row["parameter"]: TYPES[row["kind"]] for row in seed("parameter_definitions")}
    assert {name: kind for name, kind, *_ in columns} == defined
