"""Commands for the user to paste, written so that sh, cmd.exe and PowerShell read them alike."""

import ctypes
import glob
import os
import re
import shlex
import sys
from collections.abc import Sequence

# PowerShell splits a word at a comma, and an option at a dot or a colon
_PLAIN = re.compile(r"-[\w+/=-]*|[\w./+:=][\w./+:=@~-]*")
# Double quotes do not protect these from sh or PowerShell
_EXPANDED = re.compile(r'[$`"\\!]')


def command(program: str | os.PathLike[str], *arguments: str | os.PathLike[str]) -> str:
    """One line that runs `program` with exactly these arguments."""
    first = word(program)
    if first.startswith('"'):  # PowerShell would take the line for a string
        first = re.sub(r'^"/', '/"', word(plain_path(program)))
    return " ".join([first, *map(word, arguments)])


def plain_path(file: str | os.PathLike[str]) -> str:
    """On Windows a file has a second name with no space or accent, unless its drive keeps none."""
    path = os.fspath(file)
    if sys.platform == "win32" and (" " in path or not path.isascii()):
        name = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(path, name, len(name)):
            return name.value
    return path


def word(argument: str | os.PathLike[str]) -> str:
    """In double quotes if it needs any.

    No spelling of `$` and its kind suits every shell. Such a word is written for sh, or on Windows
    for cmd.exe.
    """
    text = os.fspath(argument)
    if sys.platform == "win32":
        text = text.replace("\\", "/")
    if _PLAIN.fullmatch(text):
        return text
    if sys.platform != "win32" and _EXPANDED.search(text):
        return shlex.quote(text)
    return '"' + text.replace('"', '""') + '"'


def as_meant(arguments: Sequence[str]) -> list[str]:
    """Without what sh would have dealt with: a pasted comment, and on Windows a leading ~."""
    words = list(arguments)
    if "#" in words[:-1]:
        del words[words.index("#") :]
    if sys.platform != "win32":
        return words
    return [os.path.expanduser(word) if re.match(r"~($|[/\\])", word) else word for word in words]


def slip_in(arguments: Sequence[str]) -> str | None:
    """How a shell on Windows may have passed on other words than the user meant."""
    if sys.platform != "win32":
        return None
    for text in arguments:
        if text.count('"') == 1:
            return 'Windows reads \\" as a quote inside a word; leave out the \\ that ends a folder'
        if text.startswith("'"):
            return "cmd.exe does not know single quotes; use double quotes"
        if "*" in text and glob.glob(text):
            return "the shells of Windows do not expand *; give the file's name"
    return None
