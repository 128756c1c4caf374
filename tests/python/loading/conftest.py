"""Load files without building, which takes a fraction of a second."""

import tempfile
from pathlib import Path

import duckdb
import pytest
from haito.errors import UserError
from haito.loading import folder
from haito.loading.contract import input_tables

REQUIRED = {
    "securities": "security_id,effective_date,security_type\n7203,2025-01-06,common\n",
    "prices": "security_id,trade_date,close\n7203,2025-05-30,2769.5\n",
}


class Data:
    """A data folder. A required table that a test does not write is given one row."""

    def __init__(self, scratch):
        self.scratch = scratch
        self.folder = scratch / "data"
        self.folder.mkdir()
        self.notes, self.progress = [], []

    def path(self, name):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        return self.folder / name

    def write(self, name, content):
        self.path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def parquet(self, name, query):
        with duckdb.connect() as connection:
            connection.sql(query).write_parquet(str(self.path(name)))
        return self

    def rows(self, query):
        """Loads the folder, and runs the query on the result."""
        for name in REQUIRED.keys() - {path.name.lower().partition(".")[0] for path in self.folder.iterdir()}:
            self.write(f"{name}.csv", REQUIRED[name])
        database = Path(tempfile.mkdtemp(dir=self.scratch), "inputs.duckdb")
        self.notes = folder.load_folder(self.folder, database, progress=self.progress.append).notes
        with duckdb.connect(database) as connection:
            return connection.execute(query).fetchall()

    def refusal(self):
        with pytest.raises(UserError) as error:
            self.rows("select 1")
        return str(error.value).replace(f"{self.folder}/", "")


@pytest.fixture
def data(tmp_path):
    return Data(tmp_path)


@pytest.fixture(params=["row by row", "by DuckDB"])
def either_reader(request, monkeypatch):
    """A file's size picks its reader, and must change nothing else."""
    if request.param == "by DuckDB":
        monkeypatch.setattr(folder, "QUICK_READER_BYTES", 0)


@pytest.fixture
def column():
    return lambda table, name: next(column for column in input_tables()[table].columns if column.name == name)
