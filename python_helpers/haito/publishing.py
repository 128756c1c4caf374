"""Swap a finished build into the output folder, all at once.

No system call replaces several files together. So for a moment each published name is a symbolic link that passes
through one more, `current`, and renaming that one turns them all from the old files to the new. Then the links become
plain files again. Whenever the process dies, every name gives the same build, and the next build tidies up.
"""

import errno
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import filelock

from haito.errors import UserError

RECORD = "build.json"

_LOG = "haito.duckdb.wal"  # belongs to the database that it came with


class Output:
    """An output folder. A build works in `work`, and puts what is to be published in `staged`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self._private = self.folder / ".haito"
        self.kept = self._private / "kept"  # history that is not published now, and will be
        self.work = self._private / "work"
        self.staged = self._private / "staged"
        self._previous = self._private / "previous"
        self._current = self._private / "current"

    @contextmanager
    def reserved(self) -> Iterator[None]:
        """Hold the folder against other builds. The system frees the lock if the process dies."""
        if self.folder.exists() and not self.folder.is_dir():
            raise UserError(f"{self.folder} is a file. Give --out a folder.")
        self._private.mkdir(parents=True, exist_ok=True)
        try:
            lock = filelock.FileLock(self._private / "lock").acquire(blocking=False)
        except filelock.Timeout:
            raise UserError(f"Another build is writing to {self.folder}. Wait for it, or give another --out.") from None
        with lock:
            self._settle()
            self.discard_work()
            self.work.mkdir()
            (self.staged / "marts").mkdir(parents=True)
            try:
                yield
            finally:
                self._settle()

    def discard_work(self) -> None:
        shutil.rmtree(self.work, ignore_errors=True)

    def publish(self) -> None:
        """The old files are never written to, so a reader that has them open carries on."""
        new = _names(self.staged)
        last = {Path("marts", f"{mart}.parquet") for mart in recorded_marts(self.folder)}
        old = _names(self.folder) & (new | last | {Path(_LOG)})  # any other file is the user's, and stays
        for name in new:
            _flush(self.staged / name)
        for path in self.kept.rglob("*"):  # it may be the only copy of a history that is about to be replaced
            _flush(path)
        (self.folder / "marts").mkdir(exist_ok=True)
        try:
            (self._previous / "marts").mkdir(parents=True)
            for name in old:
                os.link(self.folder / name, self._previous / name)
            os.link(self.staged / min(new), self._private / "link")  # a trial, for when nothing is old
            self._link(self._current, self._previous)
        except OSError as error:
            if not _lacks_links(error):
                raise
            self._replace_one_by_one(new, old)
            return
        for name in sorted(new | old):
            self._link(self.folder / name, self._current / name)
        self._link(self._current, self.staged)

    def _link(self, path: Path, target: Path) -> None:
        aside = self._private / "link"
        aside.unlink(missing_ok=True)
        aside.symlink_to(os.path.relpath(target, path.parent.resolve()))
        aside.replace(path)
        _flush(path.parent)

    def _replace_one_by_one(self, new: set[Path], old: set[Path]) -> None:
        for name in old - new:
            (self.folder / name).unlink()
        for name in sorted(new, key=lambda name: (name.name == RECORD, name)):
            (self.staged / name).replace(self.folder / name)

    def _settle(self) -> None:
        """Turn each link into the plain file that it gives now, and remove what nothing gives."""
        if self._current.is_symlink():
            for name in _names(self.folder):
                if not ((self.folder / name).is_symlink() and ".haito" in (self.folder / name).readlink().parts):
                    continue
                if (self._current / name).exists():
                    (self._current / name).replace(self.folder / name)
                else:
                    (self.folder / name).unlink()
            _flush(self.folder / "marts")
            _flush(self.folder)
            self._current.unlink()
        (self._private / "link").unlink(missing_ok=True)
        for folder in (self._previous, self.staged, self._current):
            shutil.rmtree(folder, ignore_errors=True)


def recorded_marts(folder: Path) -> set[str]:
    """What the folder's last build published. Empty if its record is missing or damaged."""
    try:
        return set(json.loads((folder / RECORD).read_bytes())["marts"])
    except (OSError, ValueError, LookupError, TypeError):
        return set()


def _names(folder: Path) -> set[Path]:
    """The files of an output, dangling links included."""
    return {path.relative_to(folder) for path in [*folder.glob("*"), *folder.glob("marts/*")] if not path.is_dir()}


def _lacks_links(error: OSError) -> bool:
    return os.name == "nt" or error.errno in (errno.EPERM, errno.EOPNOTSUPP, errno.ENOSYS)


def _flush(path: Path) -> None:
    """Put a file, or a folder's entries, on the disk before anything comes to depend on it."""
    if os.name == "posix":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
