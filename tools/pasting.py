"""Check that the commands in the docs can be pasted into sh, cmd.exe and PowerShell.

Usage: python tools/pasting.py [sh | cmd | PATH/pwsh]...

It lists what breaks the rules below. Given shells, it also has each of them read every command.
A block that is for one shell is fenced as bash, bat or powershell, and is left alone.
"""

import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from msfcsim.harness.base import shell

ROOT = Path(__file__).resolve().parent.parent

# What may not stand outside double quotes, and what to write instead
_RULES = {
    r"'": "use double quotes",
    r"\\$": "keep it on one line",
    r"^\w+=": "say in words which variable to set",
    r"[$`\\(){}\[\]*?;&^<]|(^| )[@~]": "put the word in double quotes, or fence it for one shell",
}
# Paths and values that msfcsim may have to put in a hint
_AWKWARD = ("a b", "zoë", "POS(1)=5", "numba>=0.61", "a[b] @ c", "1,2", "-I/a.b", "it's", "a&b;c")


def commands(text: str) -> Iterator[tuple[int, str]]:
    """Those of a page, with their line numbers: in blocks, and whole or in part in the prose."""
    fence = None
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if line.startswith("```"):
            fence = line[3:].partition(" ")[0] if fence is None else None
        elif fence == "sh" and line and not line.startswith("#"):
            yield number, line
        elif fence == "console" and line.startswith("$ "):
            yield number, line[2:]
        elif fence is None:
            for code in re.findall(r"`([^`]+)`", line):
                # Brackets, bars and dots there describe a syntax
                is_syntax = re.search(r"\[-|\\\||\.\.\.", code)
                if re.match(r"(msfcsim|pip|--[a-z-]+) ", code) and not is_syntax:
                    yield number, code


def fault(command: str) -> str | None:
    """Why some shell would not pass on the same words as the others."""
    if re.search(r"[$`]", "".join(re.findall(r'"[^"]*"', command))):
        return "sh and PowerShell expand $ and ` even in double quotes"
    bare, _, comment = re.sub(r'"[^"]*"', '""', command).partition(" # ")
    if comment and not bare.startswith("msfcsim "):
        return "cmd.exe has no # comments, and only msfcsim ignores one; put it on the line above"
    if re.search(r"[&|<>^]", comment):
        return "cmd.exe would act on the comment's & | < > or ^"
    return next((advice for rule, advice in _RULES.items() if re.search(rule, bare)), None)


def in_the_docs() -> Iterator[tuple[str, str]]:
    """Each command, with its place."""
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))):
        for number, command in commands(page.read_text(encoding="utf-8")):
            yield f"{page.relative_to(ROOT)}:{number}", command


def faults() -> list[str]:
    return [f"{at}: {line}: {why}" for at, line in in_the_docs() if (why := fault(line))]


def read_by(program: str, lines: Sequence[str]) -> list[list[str]]:
    """The words that a shell passes on, for each line of arguments."""
    with TemporaryDirectory() as folder:
        echo = Path(folder, "echo.py")
        echo.write_text("import json, sys; print(json.dumps(sys.argv[1:]))", encoding="utf-8")
        whole = [f"{shell.command(sys.executable, '-S', echo)} {line}" for line in lines]
        if program == "cmd":  # it reads a file by other rules than what is typed
            out = b"".join(subprocess.check_output(f"cmd /c {line}") for line in whole)
        else:
            script = Path(folder, "script.ps1")
            script.write_text("\n".join(whole), encoding="utf-8")
            out = subprocess.check_output([program, script])
    return [json.loads(line) for line in out.splitlines()]


def misread_by(program: str) -> list[str]:
    # Without any comment, pipe or redirection
    lines = {re.sub(r'^((?:[^"]|"[^"]*")*?) +[#|>].*', r"\1", line) for _, line in in_the_docs()}
    meant = {line: shlex.split(line) for line in sorted(lines) if not fault(line)}
    meant |= {shell.word(word): [word] for word in _AWKWARD}
    read = zip(meant.items(), read_by(program, list(meant)), strict=True)
    print(f"{program} read {len(meant)} commands")
    return [f"{program} reads {line} as {got}" for (line, words), got in read if got != words]


def main(programs: Sequence[str]) -> int:
    found = [*faults(), *(line for program in programs for line in misread_by(program))]
    sys.stdout.writelines(f"{line}\n" for line in found)
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
