"""Where the dbt project is."""

from pathlib import Path


def project_dir() -> Path:
    """The copy that the wheel carries or, in a checkout, the repository's root."""
    package = Path(__file__).resolve().parent
    bundled = package / "dbt_project"
    return bundled if bundled.is_dir() else package.parents[1]
