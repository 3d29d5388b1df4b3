"""Advice fits the platform and the installer. `make toolchains` also follows it."""

import json
import re
import sys

import pasting
import pytest

from msfcsim.harness.base import remedies, shell

GIT = {"url": "https://example.invalid/m", "vcs_info": {"vcs": "git", "commit_id": "abc"}}
RECEIPT = """[tool]
requirements = [
    { name = "msfcsim", extras = ["fast"], git = "https://example.invalid/m" },
    { name = "fmpy", specifier = ">=0.3" },
]
"""


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Pretend that msfcsim is in another environment, which holds these files."""

    def pretend(installer, origin, **files):
        prefix = tmp_path / "msfcsim"
        (record := prefix / "msfcsim-1.dist-info").mkdir(parents=True)
        (record / "METADATA").write_text('Name: msfcsim\nRequires-Dist: arrow>=1; extra == "x"\n')
        (record / "INSTALLER").write_text(f"{installer}\n")
        (record / "direct_url.json").write_text(json.dumps(origin))
        for name, text in files.items():
            (prefix / name).write_text(text)
        monkeypatch.syspath_prepend(prefix)
        monkeypatch.setattr(sys, "prefix", str(prefix))
        monkeypatch.setattr(sys, "executable", "/my env/python")

    return pretend


@pytest.mark.parametrize(
    ("installer", "files", "start"),
    [
        ("pip", {}, '/"my env/python" -m pip install'),
        ("uv", {}, 'uv pip install --python "/my env/python"'),
        ("uv", {"pipx_metadata.json": ""}, "pipx runpip msfcsim install"),
    ],
)
def test_the_command_is_the_installer_s_own(installed, installer, files, start):
    installed(installer, GIT, **files)
    extra = "pipx inject msfcsim" if files else start
    assert remedies.for_extra("x").endswith(f': {extra} "arrow>=1"')
    afresh = "--force-reinstall --no-deps --no-cache-dir git+https://example.invalid/m@abc"
    assert remedies.for_engine("legacy").endswith(f": {start} {afresh}")


def test_a_uv_tool_keeps_what_it_had(installed):
    installed("uv", GIT, **{"uv-receipt.toml": RECEIPT})
    rest = '@ git+https://example.invalid/m@abc" --with "fmpy>=0.3"'
    assert remedies.for_extra("x").endswith(f': uv tool install "msfcsim[fast,x] {rest}')
    assert remedies.for_engine("legacy").endswith(f'--no-cache "msfcsim[fast] {rest}')


@pytest.mark.parametrize("url", ["file:///no/such/folder", "https://example.invalid/m.whl", None])
def test_with_no_source_to_name_it_asks_for_one(installed, url):
    installed("pip", {"url": url})
    remedy = remedies.for_engine("legacy")
    assert "in a folder that holds its source" in remedy
    assert remedy.endswith(" .")


@pytest.mark.parametrize(
    ("platform", "manager", "command"),
    [
        ("win32", "", "winget install BrechtSanders"),
        ("darwin", "", "brew install gcc"),
        ("linux", "apt-get", "apt-get install gfortran"),
        ("linux", "dnf", "dnf install gcc-gfortran"),
    ],
)
def test_a_compiler_comes_from_the_platform_s_packages(monkeypatch, platform, manager, command):
    monkeypatch.setattr(remedies.shutil, "which", lambda name: name == manager)
    monkeypatch.setattr(sys, "platform", platform)
    assert command in remedies.for_engine("legacy")


def test_a_path_on_windows_has_forward_slashes_and_double_quotes(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    line = shell.command(r"C:\zoë\python.exe", r"C:\Program Files\a")
    assert line == 'C:/zoë/python.exe "C:/Program Files/a"'


def test_sh_reads_back_any_word():
    words = ["", "a b", "zoë", "$HOME", 'a"b', "it's", "a\\b", "`x`", "*", "~", "#", "a\nb"]
    assert pasting.read_by("sh", [" ".join(map(shell.word, words))]) == [words]


@pytest.mark.parametrize(
    "command",
    [
        "msfcsim run omv --set 'N=1'",
        "msfcsim show pof R(20)",
        "msfcsim run \\",
        'msfcsim run "$HOME"',
        "N=1 msfcsim run",
        "cc a.c $(msfcsim flags)",
        "pip install fmpy  # the importer",
        "msfcsim list  # if a > b",
    ],
)
def test_a_command_for_sh_alone_is_noticed(command):
    ((_, found),) = pasting.commands(f"```sh\n{command}\n```")
    assert pasting.fault(found)


def test_a_comment_that_the_shell_passed_on_is_ignored(cli):
    assert cli("list", "omv", "#", "its", "settings") == cli("list", "omv")


def test_the_commands_in_the_docs_paste_into_any_shell():
    assert len(list(pasting.in_the_docs())) > 100
    assert pasting.faults() == []


def test_no_message_words_its_own_remedy_or_quotes_for_sh_alone():
    pattern = r"pip install|apt-get|shlex\.(join|quote)|--[a-z-]+ ('|\{[^}]*!r\}|\{quote\()"
    files = set(pasting.ROOT.glob("harness/**/*.py"))
    files -= {pasting.ROOT / "harness/base" / name for name in ("remedies.py", "shell.py")}
    lines = ((file.name, line) for file in files for line in file.read_text("utf-8").splitlines())
    assert [(name, line) for name, line in lines if re.search(pattern, line)] == []
