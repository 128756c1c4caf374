"""Run dbt's checks on a market, and compare what they find with the cases."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import duckdb
from haito.loading.contract import input_tables
from running import run_dbt_on


@dataclass
class Checked:
    findings: list[tuple[str, str | None, str]]  # check, subject, message
    statuses: dict[str, str]  # of each dbt model and test
    database: Path  # until the next check in its folder

    def messages(self, check, subject):
        return [message for *key, message in self.findings if key == [check, subject]]


def check_market(folder, statements, selection, model, **variables):
    database = folder / "warehouse.duckdb"
    for path in (database, folder / "run_results.json"):
        path.unlink(missing_ok=True)
    with duckdb.connect(database) as connection:
        connection.execute("create schema input; use input")
        for name, table in input_tables().items():
            connection.execute(f"create table {name} ({', '.join(f'{c.name} {c.data_type}' for c in table.columns)})")
        for statement in statements:
            connection.execute(statement)
    process = run_dbt_on(
        *(database, folder, "build", "--select", selection),
        *("--exclude-resource-type", "unit_test", "--indirect-selection", "cautious"),
        *("--vars", json.dumps({"haito_input_schema": "input", **variables})),
    )
    assert (folder / "run_results.json").exists(), process.stdout
    results = json.loads((folder / "run_results.json").read_text(encoding="utf-8"))["results"]
    statuses = {result["unique_id"].split(".")[2]: result["status"] for result in results}
    assert "error" not in statuses.values(), process.stdout
    with duckdb.connect(database, read_only=True) as connection:
        query = f"select check_name, coalesce(security_id, index_id), message from {model}"
        return Checked(connection.execute(query).fetchall(), statuses, database)


def assert_finds_exactly(checked, cases):
    found = Counter((check, subject) for check, subject, _ in checked.findings)
    assert found == Counter((check, subject) for check, subject, *_ in cases if check)
    for check, subject, words, _ in cases:
        messages = checked.messages(check, subject)
        assert not check or any(words in message for message in messages), (words, messages)
