"""What holds for the checks as a whole."""

import re

from haito.project import seed
from running import ROOT
from test_warehouse import CHECKS

from .test_absences import ABSENT_TABLES, ABSENT_VALUES, DIVIDENDS_STOP
from .test_index_findings import INDEX_ERRORS, INDEX_WARNINGS
from .test_input_errors import INPUT_ERRORS
from .test_run_errors import RUN_ERRORS
from .test_warnings import WARNINGS

CASES = INPUT_ERRORS + RUN_ERRORS + INDEX_ERRORS + WARNINGS + INDEX_WARNINGS
CASES += ABSENT_TABLES + ABSENT_VALUES + DIVIDENDS_STOP
TESTED = {check for check, *_ in CASES if check} | CHECKS


def test_the_demo_market_is_clean(demo_build):
    findings = demo_build.rows("select check_name, message from fct_data_quality")
    assert [row for row in findings if row[0] in TESTED] == []


def test_every_check_is_documented():
    documented = set(re.findall(r"^\| `(\w+)`", (ROOT / "docs" / "data-checks.md").read_text(encoding="utf-8"), re.M))
    models = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "models").rglob("*.sql"))
    assert documented == TESTED >= set(re.findall(r"'(?:error|warning)', '(\w+)'", models))
    assert documented >= {row["check_name"] for row in seed("optional_inputs")}
