"""The docs say what the code does."""

import re
import shlex
import shutil
import subprocess
import sys
from itertools import pairwise

import pytest
import python_page
import update_docs

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.cli import _parser

ROOT = update_docs.ROOT
NUMBER = r"\d+\.\d+"

pages = pytest.mark.parametrize("page", update_docs.PAGES, ids=lambda page: page.name)


@pages
def test_generated_tables_are_fresh(page):
    text = page.read_text(encoding="utf-8")
    assert update_docs.refreshed(text) == text, "stale: run `make docs`"


def test_every_row_of_every_shipped_case_has_a_name_of_its_own(system):
    """It stands here because the pages' tables of checks have already run the cases."""
    outcomes = update_docs._outcomes(systems.system(system))
    columns = [(o.case, column) for o in outcomes for column in o.columns if len(column.rows) > 1]
    assert columns
    for case, column in columns:
        assert len(set(column.rows)) == len(column.rows), (case, column.name)
        assert column.rows[0] != f"{column.name}(1)", f"{case}: give its Pair some axes"


def test_a_stale_table_would_be_noticed():
    stale = "<!-- generated: scenarios omv -->\n| old |\n<!-- end -->\n"
    assert "table6" in update_docs.refreshed(stale)


@pages
def test_links_lead_somewhere_and_python_examples_run(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(ROOT / "harness/samples/drag")  # crosscheck.md imports its port
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    names = {}
    for example in re.findall(r"^```python\n(.*?)^```", text, re.M | re.S):
        exec(compile(example, str(page), "exec"), names)


def commands(text):
    """Each of a page's commands, and the lines that the page shows under it."""
    for kind, block in re.findall(r"^```(sh|console)\n(.*?)^```", text, re.M | re.S):
        for part in block.splitlines() if kind == "sh" else re.split(r"(?m)^\$ ", block)[1:]:
            command, *shown = part.splitlines()
            yield shlex.split(command), shown


def is_printed(shown, printed):
    """A page may leave out words with `...`, and its decimals may be rounded."""
    words = re.escape(re.sub(NUMBER, "\0", " ".join(shown.split())))
    pattern = words.replace(r"\.\.\.", ".*").replace("\0", f"({NUMBER})")
    numbers = pytest.approx(list(map(float, re.findall(NUMBER, shown))), rel=2e-3)
    found = (re.fullmatch(pattern, " ".join(line.split())) for line in printed.splitlines())
    return any(match and list(map(float, match.groups())) == numbers for match in found)


def test_a_wrong_line_would_be_noticed():
    assert is_printed("force 79.07 ...", "steps 3\nforce   79.0727 lb\n")
    assert not is_printed("force 78.07 ...", "force 79.0727 lb")
    assert not is_printed("snared true", "snared false")


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md"])
def test_the_commands_run_in_order_in_an_empty_folder(
    page, cli, tmp_path, monkeypatch, fortran_cache
):
    monkeypatch.chdir(tmp_path)
    found = list(commands((ROOT / page).read_text(encoding="utf-8")))
    assert len(found) > 5
    for (program, *arguments), shown in found:
        if program == "pip":  # test_install.py does that
            assert arguments == ["install", "."]
        elif program == "fmpy":
            subprocess.run([sys.executable, "-m", "fmpy.cli", *arguments], check=True)
        else:
            assert program == "msfcsim"
            status, out, err = cli(*arguments)
            differs = any(line.startswith("different") for line in shown)
            assert (status, "warning" in err) == (int(differs), False), (arguments, err)
            assert [line for line in shown if not is_printed(line, out)] == [], out
        for option, file in pairwise(arguments):
            if option in ("--out", "--plot", "--output-file"):
                assert (tmp_path / file).stat().st_size > 1000


@pytest.mark.parametrize("command", [f.stem for f in ROOT.glob("harness/cli/[!_]*.py")])
def test_help_explains_every_option_and_has_an_example_that_parses(command):
    parser = _parser([command])
    own = parser._subparsers._group_actions[0].choices[command]
    assert [action.dest for action in own._actions if not action.help] == []
    examples = re.findall(r"^    msfcsim (.*)", own.format_help(), re.M)
    assert examples
    for example in examples:
        parser.parse_args(shlex.split(example))


def test_every_public_name_and_method_is_described():
    page = python_page.markdown()
    for name in dir(msfcsim):
        assert f"### {name}\n" in page or f"| `{name}` |" in page
        thing = getattr(msfcsim, name)
        assert thing.__doc__, name
    assert re.findall(r"^###+ (.*)\n\n```text\n[^`]*```\n\n\n", page, re.M) == []  # no docstring


def build_site(folder):
    command = [sys.executable, "-m", "mkdocs", "build", "--site-dir", folder / "site"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_the_site_has_search_and_fails_on_a_broken_link(tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    (tmp_path / "tools").mkdir()
    for file in ("README.md", "mkdocs.yml", "tools/site_hooks.py"):
        shutil.copy(ROOT / file, tmp_path / file)
    with (tmp_path / "README.md").open("a", encoding="utf-8") as readme:
        readme.write("\n[No page](docs/absent.md), and [no heading](docs/running.md#absent).\n")
    done = build_site(tmp_path)
    faults = [line for line in done.stderr.splitlines() if line.startswith("WARNING")]
    assert done.returncode != 0
    assert ["absent" in fault for fault in faults] == [True, True], done.stderr  # and no others
    assert "Monte Carlo" in (tmp_path / "site/search/search_index.json").read_text(encoding="utf-8")
