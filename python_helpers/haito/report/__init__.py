"""`haito report`: one HTML page of the marts, which needs no network."""

import tempfile
from pathlib import Path

import jinja2
from plotly.offline import get_plotlyjs

from haito import findings, text
from haito.explain import against_the_cut, treatment
from haito.marts import SYNTHETIC_NOTICE, open_marts
from haito.report.contents import contents

_FILTERS = (
    *(text.number, text.percent, text.chance, text.amount, text.yen, text.words),
    *(against_the_cut, treatment, findings.scope, findings.subjects),
)


def write_report(out: Path, index_ids: list[str], database: Path | None = None, schema: str | None = None) -> Path:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("haito.report", "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        lstrip_blocks=True,
        finalize=lambda value: text.UNKNOWN if value is None else value,
    )
    environment.filters |= {function.__name__: function for function in _FILTERS}
    with open_marts(out, database, schema) as marts:
        values = contents(marts, index_ids)
    page = environment.get_template("page.html").render(values, plotly=get_plotlyjs(), notice=SYNTHETIC_NOTICE)
    out.mkdir(parents=True, exist_ok=True)
    report = out / "report.html"
    with tempfile.TemporaryDirectory(dir=out) as aside:  # so that a failure leaves the last report whole
        draft = Path(aside, report.name)
        draft.write_text(page, encoding="utf-8")
        draft.replace(report)
    return report
