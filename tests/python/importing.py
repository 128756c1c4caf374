"""Made-up rows in the vendors' layouts, and `haito import` run in this process, which is far quicker than a new one."""

import csv
import io
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb
from click.testing import CliRunner
from haito.cli import main
from haito.connectors.records import Hints

MASTER = "Date,Code,CoName,CoNameEn,S17,S17Nm,S33,S33Nm,ScaleCat,Mkt,MktNm,Mrgn,MrgnNm,ProdCat"
BARS = "Date,Code,O,H,L,C,UL,LL,Vo,Va,AdjFactor,ExRT"
SUMMARIES = (
    "DiscDate,DiscTime,Code,DiscNo,DocType,CurPerType,CurPerSt,CurPerEn,CurFYSt,CurFYEn,NxtFYSt,NxtFYEn,OdP,NP,TA,Eq,"
    "EqAR,Div1Q,Div2Q,Div3Q,DivFY,DivAnn,DivUnit,DivTotalAnn,FDiv1Q,FDiv2Q,FDiv3Q,FDivFY,FDivAnn,FDivUnit,NxFDiv1Q,"
    "NxFDiv2Q,NxFDiv3Q,NxFDivFY,NxFDivAnn,NxFDivUnit,ShOutFY,TrShFY,ShEq"
)
NOTICES = "PubDate,PubTime,Code,RefNo,StatCode,IFCode,FRCode,DivRate,RecDate,ExDate,CARefNo,CommSpecCode,SpecDivRate"


def table_text(header, rows):
    """CSV with the header's columns. A row is a dict of the cells that are not blank."""
    text = io.StringIO()
    writer = csv.DictWriter(text, header.split(","))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def read(connector, path, **hints):
    """A file's rows by kind of record, and the notes on it. Where no query matters, this spares an import."""
    notes, rows = [], {}
    for record, batch in connector.read(path, Hints(**hints), notes.append):
        rows.setdefault(record.name, []).extend(batch)
    return rows, "\n".join(notes)


def haito(*arguments, env=None):
    return CliRunner().invoke(main, list(map(str, arguments)), env=env, catch_exceptions=False)


@dataclass
class DataFolder:
    path: Path
    report: str = ""  # of the last import

    def take(self, source, *arguments):
        result = haito("import", source, *arguments, "--data", self.path)
        assert result.exit_code == 0, result.output
        self.report = result.output
        return self

    def refusal(self, source, *arguments):
        result = haito("import", source, *arguments, "--data", self.path)
        assert result.exit_code == 1, result.output
        return result.output

    def rows(self, table, columns, code=None):
        """The imported rows in order, with dates as text."""
        path = self.path / table / "haito_import.parquet"
        if not path.exists():
            return []
        relation = duckdb.read_parquet(str(path))
        relation = relation.filter(f"security_id = '{code}'") if code else relation
        rows = relation.select(columns).order("all").fetchall()
        return [tuple(str(cell) if isinstance(cell, date) else cell for cell in row) for row in rows]

    def warning(self, words):
        """The report's one line that has these words."""
        (line,) = [line for line in self.report.splitlines() if words in line]
        return line
