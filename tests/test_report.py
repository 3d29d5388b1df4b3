"""The HTML report."""

from html.parser import HTMLParser

import pytest

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.report import tables


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, attribute, tag=None):
        return [a[attribute] for t, a in self.tags if attribute in a and tag in (None, t)]


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    assert msfcsim.report(path, "omv", engines=["legacy", "jit"])
    return Page(path)


def test_the_page_needs_nothing_outside_itself(page):
    targets = page.values("href") + page.values("src")
    anchors = {target[1:] for target in targets if target.startswith("#")}
    assert all(target.startswith(("#", "data:")) for target in targets)
    assert anchors <= set(page.values("id"))
    assert len(page.values("src", "img")) == len(systems.system("omv").scenarios)


def test_the_page_holds_tables_errata_effects_and_sources(page):
    assert "13.74673613.746736" in page.text  # printed, then computed
    assert page.values("class", "td").count("erratum") == 5
    for fix in systems.definition("omv").fixes.values():
        assert tables.effect(systems.system("omv"), fix) in page.text
    assert "SUBROUTINE MOTION" in page.text
    assert "def motion" in page.text


def test_a_failure_shows_and_users_text_stays_text(cli, tmp_path):
    hostile = "<script>alert(1)</script>"
    scenario = {"base": "table4", "description": hostile}
    case = msfcsim.record("omv", scenario, golden=tmp_path, name='"><img src=x>')
    case.write_text(case.read_text().replace("0.025", "0.026"))
    assert cli("report", "--golden", tmp_path, "--out", tmp_path / "page.html").status == 1
    page = Page(tmp_path / "page.html")
    assert not {"script", "img"} & {tag for tag, _ in page.tags}
    assert hostile in page.text
    assert "0 of 4 checks passed" in page.text
    assert "bad" in page.values("class", "td")
