"""Spare dbt the work that one build has no use for. None of it changes what dbt renders or runs."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import metadata
from typing import Any

import jinja2

from haito.parse_cache import cache_folder


@contextmanager
def without_collecting_garbage() -> Iterator[None]:
    """dbt makes millions of objects, which Python would search for cycles again and again. They take about 100 MB."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.unfreeze()  # which leaves them to the next full collection
        if was_enabled:
            gc.enable()


@contextmanager
def without_debug_events() -> Iterator[None]:
    """dbt would make a message of each of thousands of them, before any logger could drop it."""
    from dbt_common.events.base_types import BaseEvent, EventLevel
    from dbt_common.events.event_manager import EventManager
    from dbt_common.events.event_manager_client import ctx_set_event_manager, get_event_manager

    class Manager(EventManager):
        def fire_event(self, e: BaseEvent, level: EventLevel | None = None, *args: Any, **kwargs: Any) -> None:
            if (level or e.level_tag()) != EventLevel.DEBUG:
                super().fire_event(e, level, *args, **kwargs)

    usual = get_event_manager()
    ctx_set_event_manager(Manager())
    try:
        yield
    finally:
        ctx_set_event_manager(usual)


@contextmanager
def compiling_templates_once() -> Iterator[None]:
    """Give dbt Jinja's own bytecode cache, for which it has no setting. Each template is still rendered every time."""
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    versions = "-".join(metadata.version(package) for package in ("jinja2", "dbt-common"))
    folder = cache_folder() / f"templates-{versions}"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    cache = jinja2.FileSystemBytecodeCache(str(folder))

    def compile_once(environment: jinja2.Environment, source: Any, *args: Any, **kwargs: Any) -> Any:
        def compile_now() -> Any:
            return jinja2.Environment.compile(environment, source, *args, **kwargs)

        if args or kwargs or not isinstance(source, str):
            return compile_now()
        try:
            bucket = cache.get_bucket(environment, f"{type(environment).__name__} {source}", None, source)
        except Exception:  # a damaged entry may raise anything
            return compile_now()
        if bucket.code is None:
            bucket.code = compile_now()
            with suppress(OSError):
                cache.set_bucket(bucket)
        return bucket.code

    MacroFuzzEnvironment.compile = compile_once  # type: ignore[method-assign, assignment]
    try:
        yield
    finally:
        del MacroFuzzEnvironment.compile
