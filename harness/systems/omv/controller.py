"""The hand controller's twelve bits (CR-171123, Table 2)."""

from collections.abc import Iterable

from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError, quote

_BIT_PAIRS = {1: "10", 0: "00", -1: "01"}


def bits_of(sticks: Iterable[int]) -> str:
    """For sticks at -1, 0 or 1."""
    return "".join(_BIT_PAIRS[stick] for stick in sticks)


def check_bits(bits: str) -> None:
    if not isinstance(bits, str):
        raise InputError(f"the controller's bits are text; write them in quotes, not {quote(bits)}")
    for column, character in enumerate(bits, 1):
        if character not in "01":
            raise InputError(f"controller bit {column} is {quote(character)}; each bit is 0 or 1")
    if len(bits) != 12:
        raise InputError(f"found {len(bits)} controller bits; give exactly 12")


def write_bits(program: State, bits: str) -> None:
    values = [int(bit) for bit in bits]
    program.view("SL")[:] = values[:6]
    program.view("SA")[:] = values[6:]
