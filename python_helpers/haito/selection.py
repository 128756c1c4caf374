"""Which of the project's models a build can leave out."""

from contextlib import suppress
from pathlib import Path

import duckdb

from haito.project import seed


def unneeded_models(indices: list[str], inputs: Path) -> list[str]:
    """dbt's patterns for the rulebooks that none of the indices follows. None, if an index is not known."""
    catalogue = {row["index_id"]: row["rulebook"] for row in seed("index_catalogue")}
    parents: dict[str, str] = {}
    if inputs.exists():
        with duckdb.connect(inputs, read_only=True) as connection, suppress(duckdb.CatalogException):
            parents = dict(connection.sql("select index_id, min(based_on) from index_variants group by 1").fetchall())
    needed = set()
    for index_id in indices:
        for _ in parents:  # no line of ancestors is longer, unless it is a cycle
            index_id = index_id if index_id in catalogue else parents.get(index_id, index_id)
        needed.add(catalogue.get(index_id))
    if not needed or None in needed:
        return []
    return [f"haito.*.{rulebook}_*" for rulebook in sorted(set(catalogue.values()) - needed)]
