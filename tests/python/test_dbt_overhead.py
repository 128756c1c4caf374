"""The cache of compiled templates saves time, and changes nothing that dbt renders."""

import jinja2
import platformdirs
import pytest
from dbt_common.clients.jinja import get_template
from haito.dbt_overhead import compiling_templates_once

DOUBLED = "{{ number * 2 }}"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda name: tmp_path / name)
    return tmp_path / "haito"


def render(source, native=False, **context):
    with compiling_templates_once():
        return get_template(source, {}, native=native).render(context)


def test_a_template_is_compiled_once_and_rendered_each_time(cache, monkeypatch):
    assert render(DOUBLED, number=2) == "4"
    assert render(DOUBLED, native=True, number=2) == 4
    assert render("{{ number * 3 }}", number=2) == "6"
    monkeypatch.setattr(jinja2.Environment, "compile", None)
    assert render(DOUBLED, number=5) == "10"


@pytest.mark.parametrize("kept_bytes", [0, 20, -20])
def test_a_damaged_entry_is_not_used(cache, kept_bytes):
    render(DOUBLED, number=2)
    (entry,) = cache.glob("*/*")
    entry.write_bytes(entry.read_bytes()[:kept_bytes])
    assert render(DOUBLED, number=5) == "10"


def test_a_cache_that_cannot_be_written_is_done_without(cache):
    cache.write_text("not a folder")
    assert render(DOUBLED, number=5) == "10"
