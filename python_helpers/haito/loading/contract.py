"""The input contract, read from the dbt source that the staging models use."""

from dataclasses import dataclass
from functools import cache

import yaml

from haito.project import project_dir


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    presence: str  # required (there, and filled), nullable (there) or optional
    is_security_code: bool
    values: tuple[str, ...]  # all that it may hold, or empty for no such limit
    empty_means: str | None = None  # in a key, the SQL for what an empty cell stands for


@dataclass(frozen=True)
class Table:
    name: str
    is_required: bool
    key: tuple[str, ...]
    columns: tuple[Column, ...]


@cache
def input_tables() -> dict[str, Table]:
    text = (project_dir() / "models" / "staging" / "_sources.yml").read_text(encoding="utf-8")
    (source,) = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["sources"]
    tables = {}
    for table in source["tables"]:
        columns = []
        for column in table["columns"]:
            meta = column.get("config", {}).get("meta", {})
            columns.append(
                Column(
                    name=column["name"],
                    data_type=column["data_type"],
                    presence=meta.get("presence", "optional"),
                    is_security_code=meta.get("security_code", False),
                    values=tuple(meta.get("values", ())),
                    empty_means=meta.get("empty_means"),
                )
            )
        meta = table["config"]["meta"]
        tables[table["name"]] = Table(table["name"], meta.get("required", False), tuple(meta["key"]), tuple(columns))
    return tables
