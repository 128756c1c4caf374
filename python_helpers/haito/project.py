"""Where the dbt project is."""

import csv
from pathlib import Path


def project_dir() -> Path:
    """The copy that the wheel carries or, in a checkout, the repository's root."""
    package = Path(__file__).resolve().parent
    bundled = package / "dbt_project"
    return bundled if bundled.is_dir() else package.parents[1]


def seed(name: str) -> list[dict[str, str]]:
    """The rows of one of the project's seeds."""
    with (project_dir() / "seeds" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
