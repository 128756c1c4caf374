"""What the builds of broken markets share."""

import pytest


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """Builds in one folder with the same vars share dbt's parse."""
    return tmp_path_factory.mktemp("checks")
