"""The swap of a finished build into the output folder, killed at each of its steps."""

import errno
import itertools
import json
import multiprocessing
import os
import signal
import sys

from haito.publishing import Output

CHANGES = ("os.link", "os.symlink", "os.rename", "os.remove", "os.mkdir", "os.rmdir")


def files_of(build, *marts):
    record = json.dumps({"marts": marts})
    return {"haito.duckdb": build, "build.json": record} | {f"marts/{mart}.parquet": build for mart in marts}


OLD, NEW = files_of("old", "fct_kept", "fct_dropped"), files_of("new", "fct_kept", "fct_added")


def publish(folder, files):
    output = Output(folder)
    with output.reserved():
        for name, text in files.items():
            (output.staged / name).write_text(text)
        output.publish()


def visible(folder):
    paths = [*folder.glob("*"), *folder.glob("marts/*")]
    return {str(path.relative_to(folder)): path.read_text() for path in paths if path.is_file()}


def publish_until(step, folder):
    steps = itertools.count()

    def hook(event, arguments):
        if event in CHANGES and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(hook)
    publish(folder, NEW)


def test_kill_9_before_any_step_leaves_one_whole_build(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)  # slow, and only a power cut would tell
    seen = []
    for step in itertools.count():
        folder = tmp_path / str(step)
        publish(folder, OLD)
        process = multiprocessing.get_context("fork").Process(target=publish_until, args=(step, folder))
        process.start()
        process.join()
        seen.append(visible(folder))
        with Output(folder).reserved():  # the next build starts, and fails
            pass
        assert visible(folder) == seen[-1]
        assert not any(path.is_symlink() for path in folder.rglob("*"))
        if process.exitcode != -signal.SIGKILL:
            break
    assert process.exitcode == 0
    assert [files for files, _ in itertools.groupby(seen)] == [OLD, NEW]


def test_the_users_own_files_stay(tmp_path):
    publish(tmp_path, OLD)
    (tmp_path / "marts" / "fct_mine.parquet").write_text("mine")
    (tmp_path / "latest.duckdb").symlink_to("haito.duckdb")
    publish(tmp_path, NEW)
    assert visible(tmp_path) == NEW | {"marts/fct_mine.parquet": "mine", "latest.duckdb": "new"}


def test_a_file_system_without_links_gets_the_files_one_by_one(tmp_path, monkeypatch):
    def refuse(*arguments):
        raise OSError(errno.EPERM, "Operation not permitted")

    publish(tmp_path, OLD)
    monkeypatch.setattr(os, "link", refuse)
    publish(tmp_path, NEW)
    assert visible(tmp_path) == NEW
