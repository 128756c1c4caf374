"""The command line. Each command imports its work when it runs, so that --help answers at once."""

import atexit
import gc
import io
import re
import sys
from datetime import date
from pathlib import Path
from typing import Any

import click

from haito import __version__
from haito.errors import UserError

# dbt renders vars as Jinja and the models put them in SQL, so only plain words and numbers may pass.
_INDEX_ID = r"\w[\w.-]*"
_PARAMETER = re.compile(rf"({_INDEX_ID})\.(\w+)=([\w.,:/+ -]+)")


class _Path(click.Path):
    """Refuses the empty path that an unset shell variable gives, which would mean the current folder."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if value == "":
            self.fail("a path cannot be empty.", param, ctx)
        return super().convert(value, param, ctx)


PATH = _Path(path_type=Path)

_DATABASE = click.option("--database", type=PATH, metavar="FILE", help="Read a DuckDB warehouse, not OUT/haito.duckdb.")
_SCHEMA = click.option("--schema", metavar="NAME", help="The marts' schema, if the database has several with marts.")


class _Commands(click.Group):
    """Prints a mistake of the user's, or a limit of the machine's, as a message and exits 1."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UserError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{where}{error.strerror or error}") from None
        except Exception as error:
            import duckdb

            if isinstance(error, duckdb.OutOfMemoryException):
                raise click.ClickException("Out of memory. Raise --memory-limit, or lower --threads.") from None
            if isinstance(error, duckdb.OperationalError):  # the disk, or a file that is locked
                raise click.ClickException(str(error)) from None
            raise


def read_date(context: click.Context, option: click.Parameter, text: str | None) -> date | None:
    from haito.loading.values import parse_date

    try:
        day = None if text is None else parse_date(text)
    except ValueError as error:
        raise click.BadParameter(f"{text!r} {error}.") from None
    if text is not None and day is None:
        raise click.BadParameter(f"{text!r} is not a date. Write it as 2025-05-30.")
    return day


def _read_indices(context: click.Context, option: click.Parameter, ids: tuple[str, ...]) -> list[str]:
    for index_id in ids:
        if not re.fullmatch(_INDEX_ID, index_id):
            raise click.BadParameter(f"{index_id!r} is not an index id. Give one id each time, as --index tse_df100.")
    return sorted(set(ids))


def _read_parameters(
    context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, dict[str, str]]:
    parameters: dict[str, dict[str, str]] = {}
    for text in texts:
        match = _PARAMETER.fullmatch(text)
        if not match:
            raise click.BadParameter(f"{text!r} is not INDEX.NAME=VALUE, such as bloomberg_jxfd50.min_analysts=0.")
        index_id, name, value = match.groups()
        if parameters.setdefault(index_id, {}).setdefault(name, value) != value:
            raise click.BadParameter(f"{index_id}.{name} is given two values. Keep one.")
    return parameters


def _read_amount(context: click.Context, option: click.Parameter, text: str | None) -> float | None:
    from haito.loading.values import parse_number

    if text is None:
        return None
    try:
        number = parse_number(text)
    except ValueError:
        number = None
    if number is None or number < 0 or "%" in text:
        raise click.BadParameter(f"{text!r} is not a number of zero or more.")
    return number


def _read_size(context: click.Context, option: click.Parameter, text: str | None) -> str | None:
    if text is not None and not re.fullmatch(r"[0-9]+(\.[0-9]+)? ?[MGT]i?B", text, re.IGNORECASE):
        raise click.BadParameter(f"{text!r} is not a size. Write it as 4GB or 500MB.")
    return text


def _given(**values: object) -> dict[str, object]:
    return {name: value for name, value in values.items() if value not in (None, [], {})}


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="haito", message="%(prog)s %(version)s")
def main() -> None:
    """Replicate four Japanese high-dividend indices from their rulebooks.

    \b
    Examples:
      haito build                  build all four on a synthetic market
      haito demo data              write that market as input files, to see their layout
      haito build --data data      build from the files in data/
    """
    atexit.register(gc.freeze)  # or Python spends a second on freeing dbt's objects, one by one
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack a name's characters


@main.command()
@click.option("--data", type=PATH, metavar="DIR", help="Folder of input files. Without it, the synthetic market.")
@click.option("--out", type=PATH, metavar="DIR", default="out", show_default=True, help="Folder to publish to.")
@click.option(
    "--index",
    "indices",
    metavar="ID",
    multiple=True,
    callback=_read_indices,
    help="Build only this index, and fail if it cannot be built. Repeatable.",
)
@click.option("--as-of", metavar="DATE", callback=read_date, help="Use nothing known after this day.")
@click.option(
    "--parameter",
    "parameters",
    metavar="INDEX.NAME=VALUE",
    multiple=True,
    callback=_read_parameters,
    help="Change a rulebook parameter, which marks the index as approximated. Repeatable.",
)
@click.option("--fund-size", metavar="YEN", callback=_read_amount, help="Fund whose trades the outlook sizes.")
@click.option("--tolerance-bp", metavar="BP", callback=_read_amount, help="Largest gap to published daily returns.")
@click.option("--max-restatement-bp", metavar="BP", callback=_read_amount, help="Fail if a published level moves more.")
@click.option("--threads", type=click.IntRange(1, 1024), metavar="N", help="Threads to use. Default: one a core.")
@click.option("--memory-limit", metavar="SIZE", callback=_read_size, help="Spill to disk past this, such as 4GB.")
def build(
    data: Path | None,
    out: Path,
    indices: list[str],
    as_of: date | None,
    parameters: dict[str, dict[str, str]],
    fund_size: float | None,
    tolerance_bp: float | None,
    threads: int | None,
    memory_limit: str | None,
    max_restatement_bp: float | None = None,
) -> None:
    """Build the indices, test them, and publish the marts.

    Writes OUT/haito.duckdb and OUT/marts/*.parquet. If a test fails, the last output stays as it was.

    \b
    Examples:
      haito build --data data --out out
      haito build --data data --index nikkei_hdy50 --as-of 2025-06-30
      haito build --data data --parameter bloomberg_jxfd50.min_analysts=0
    """
    from haito.build import build

    variables = _given(
        haito_indices=indices,
        haito_as_of=as_of and as_of.isoformat(),
        haito_parameters=parameters,
        haito_fund_size=fund_size,
        haito_tolerance_bp=tolerance_bp,
        haito_max_restatement_bp=max_restatement_bp,
    )
    settings = {name: str(value) for name, value in _given(threads=threads, memory_limit=memory_limit).items()}
    click.echo(build(data, out, variables, settings))


@main.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--securities", type=click.IntRange(min=1), metavar="N", help="How many securities.")
@click.option("--years", type=click.IntRange(min=1), metavar="Y", help="How many years of prices.")
@click.option("--seed", type=click.IntRange(0, 2**31 - 1), metavar="S", help="The same seed gives the same market.")
def demo(folder: Path, securities: int | None, years: int | None, seed: int | None) -> None:
    """Write a synthetic market to DIR as input files.

    \b
    Examples:
      haito demo data
      haito demo large --securities 4000 --years 26 --seed 7
    """
    from haito.demo import write_demo

    click.echo(
        write_demo(folder, _given(haito_demo_securities=securities, haito_demo_years=years, haito_demo_seed=seed))
    )


@main.command()
@click.argument("code")
@click.option("--index", "indices", metavar="ID", multiple=True, callback=_read_indices, help="Only this. Repeatable.")
@click.option("--date", "day", metavar="DATE", callback=read_date, help="Default: the last day of data.")
@click.option("--out", type=PATH, metavar="DIR", default="out", show_default=True, help="Folder of the build.")
@_DATABASE
@_SCHEMA
def explain(code: str, indices: list[str], day: date | None, out: Path, **warehouse: Any) -> None:
    """Say why a security is in each index, or out of it. CODE is its code, or a part of its name that no other has.

    \b
    Examples:
      haito explain 7201
      haito explain 日産自動車
      haito explain 7201 --index nikkei_hdy50 --date 2025-05-30
    """
    from haito.explain import explain

    click.echo(explain(code, indices, day, out, **warehouse))


@main.command()
@click.option("--index", "indices", metavar="ID", multiple=True, callback=_read_indices, help="Only this. Repeatable.")
@click.option("--out", type=PATH, metavar="DIR", default="out", show_default=True, help="Folder of the build.")
@_DATABASE
@_SCHEMA
def report(indices: list[str], out: Path, **warehouse: Any) -> None:
    """Write OUT/report.html, one page that works offline.

    \b
    Examples:
      haito report
      haito report --out out --index tse_df100
    """
    from haito.report import write_report

    click.echo(f"Wrote {write_report(out, indices, **warehouse)}")


@main.command()
@click.option("--index", "indices", metavar="ID", multiple=True, callback=_read_indices, help="Only this. Repeatable.")
@click.option("--date", "day", metavar="DATE", callback=read_date, help="Default: the last day of data.")
@click.option("--out", type=PATH, metavar="DIR", default="out", show_default=True, help="Folder of the build.")
@_DATABASE
@_SCHEMA
def export(indices: list[str], day: date | None, out: Path, **warehouse: Any) -> None:
    """Write the day's workbook and CSV files for each index to OUT/export/.

    \b
    Examples:
      haito export
      haito export --index nikkei_hdy50 --date 2025-06-27
    """
    from haito.export import export

    click.echo(export(out, indices, day, **warehouse))


@main.command("import")
@click.argument("source", type=click.Choice(["jquants", "jpx", "nikkei", "yfinance", "holdings"], case_sensitive=False))
@click.argument("paths", metavar="PATH...", type=PATH, nargs=-1, required=True)
@click.option("--data", type=PATH, metavar="DIR", required=True, help="Folder of input files to add to.")
@click.option("--index", "index_id", metavar="ID", help="nikkei, holdings: the index, where the file does not say.")
@click.option("--return-type", type=click.Choice(["price", "total", "net"]), help="nikkei: what a file of levels has.")
@click.option("--date", "as_of_date", metavar="DATE", callback=read_date, help="holdings: the day of its closes.")
@click.option("--code", "security_id", metavar="CODE", help="yfinance: the security, where the file does not say.")
@click.option("--opening", "is_opening", is_flag=True, help="nikkei, holdings: start the index from this basket.")
@click.option("--official", "is_official", is_flag=True, help="nikkei, holdings: swap to this basket on its day.")
@click.option("--forget", is_flag=True, help="Take out again what these files brought in.")
def import_(source: str, paths: tuple[Path, ...], data: Path, forget: bool, **hints: Any) -> None:
    """Turn vendor files, or folders of them, into input tables.

    Files may overlap and come in any order. Your own files in DIR are never changed, and their rows come first.

    \b
    Examples:
      haito import jquants downloads/jquants --data data
      haito import jpx data_j.xls topixweight_j.csv --data data
      haito import holdings 1489.csv --opening --data data
      haito import nikkei weights/ --official --data data
    """
    from haito.connectors.importer import import_files
    from haito.connectors.records import Hints

    report = import_files(source, list(paths), data, Hints(**hints), forget, lambda line: click.echo(line, err=True))
    click.echo(report)


@main.command()
@click.argument("source", type=click.Choice(["jquants"]))
@click.argument("folder", metavar="DIR", type=PATH)
@click.option("--plan", type=click.Choice(["free", "light", "standard", "premium"]), required=True, help="Your plan.")
@click.option("--from", "first", metavar="DATE", callback=read_date, help="Default: as far back as the plan goes.")
@click.option("--to", "last", metavar="DATE", callback=read_date, help="Default: as late as the plan goes.")
def download(source: str, folder: Path, plan: str, first: date | None, last: date | None) -> None:
    """Fetch the J-Quants files that DIR lacks, with the key in JQUANTS_API_KEY or the client's key file.

    \b
    Example:
      haito download jquants downloads/jquants --plan light
    """
    from haito.connectors.jquants_download import download

    download(folder, plan, first, last, lambda line: click.echo(line, err=True))
