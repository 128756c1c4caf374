"""Keep dbt's parse of the project between builds, each of which has a new working folder."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import platformdirs

_PARSE_FILE = "partial_parse.msgpack"
_CACHED_PARSES = 30


def cache_folder() -> Path:
    return platformdirs.user_cache_path("haito")


@contextmanager
def cached_parse(project: Path, work: Path, options: str) -> Iterator[None]:
    """Lend dbt its parse of the same project and options. A cache that cannot be used only costs time."""
    digest = hashlib.sha256(os.fsencode(project) + options.encode())
    for folder in ("command_macros", "macros", "models", "seeds", "tests", "analyses"):
        for path in sorted((project / folder).rglob("*.*")):
            if (
                path.suffix in (".sql", ".yml", ".md", ".csv", ".py")
                and "python" not in path.relative_to(project).parts
            ):
                digest.update(os.fsencode(path) + path.read_bytes())
    cached = cache_folder() / f"{digest.hexdigest()[:32]}.msgpack"
    parse = work / "target" / _PARSE_FILE
    parse.parent.mkdir(exist_ok=True)
    with suppress(OSError):
        shutil.copyfile(cached, parse)
    yield
    with suppress(OSError):
        cached.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cached.parent) as aside:  # another build may be reading it
            Path(shutil.copy(parse, aside)).replace(cached)
        for old in sorted(cached.parent.glob("*.msgpack"), key=lambda path: path.stat().st_mtime)[:-_CACHED_PARSES]:
            old.unlink()
