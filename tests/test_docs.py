"""The docs say what the code does."""

import re

import pytest
import update_docs

pages = pytest.mark.parametrize("page", update_docs.PAGES, ids=lambda page: page.name)


@pages
def test_generated_tables_are_fresh(page):
    text = page.read_text(encoding="utf-8")
    assert update_docs.refreshed(text) == text, "stale: run `make docs`"


def test_a_stale_table_would_be_noticed():
    stale = "<!-- generated: scenarios omv -->\n| old |\n<!-- end -->\n"
    assert "table6" in update_docs.refreshed(stale)


@pages
def test_links_lead_somewhere_and_python_examples_run(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in re.findall(r"^```python\n(.*?)^```", text, re.M | re.S):
        exec(compile(example, str(page), "exec"), names)
