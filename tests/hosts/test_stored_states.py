"""C and FMU states that a released version saved still open. tests/stored is never rewritten."""

import ctypes
import json
import struct
import zipfile
from pathlib import Path

import pytest

from msfcsim.harness.errors import InputError
from msfcsim.harness.export.library import Model, functions
from msfcsim.harness.export.saved import _sum_of

STORED = Path(__file__).parents[1] / "stored"
FORMAT_1 = STORED / "c-format-1"
EXPECTED = json.loads((FORMAT_1 / "expected.json").read_text())


def after_ten_steps(model, expected):
    model.call("step", ctypes.c_long(10))
    return {name: model.get(name, len(values)) for name, values in expected.items()}


@pytest.mark.parametrize("system", EXPECTED)
def test_a_c_state_of_format_1_goes_on_and_starts_again_with_its_settings(system):
    model, stepped, restarted = Model(system), *map(EXPECTED[system].get, ("stepped", "restarted"))
    model.restore((FORMAT_1 / f"{system}.state").read_bytes())
    model.restore(model.save())
    assert after_ten_steps(model, stepped) == stepped
    for name in (system, f"{system}-unstarted"):
        model.restore((FORMAT_1 / f"{name}.state").read_bytes())
        model.call("start")
        assert after_ten_steps(model, restarted) == restarted


@pytest.mark.parametrize("system", EXPECTED)
def test_an_fmu_has_the_released_variables_and_takes_the_released_state(
    export, instance_of, version, system
):
    released = EXPECTED[system]["fmu"]
    instance = instance_of(export(system, *released["arguments"])).start()
    names = {variable.name for variable in instance.description.modelVariables}
    assert names >= set(released[f"variables{version}"].split())
    saved = (FORMAT_1 / f"{system}-fmi{version}.state").read_bytes()
    instance.state("set", instance.state("deserialize", saved))
    instance.time = released["time"]
    for _ in range(20):
        instance.step(0.5)
    assert {name: instance[name] for name in released["stepped"]} == released["stepped"]


def test_a_state_of_format_2_opens_for_each_embedding():
    with zipfile.ZipFile(STORED / "c-format-2.zip") as archive:
        for name, expected in json.loads(archive.read("expected.json")).items():
            model = Model(name.split()[0])
            model.restore(archive.read(f"{name}.state"))
            assert functions().msfcsim_time(model.pointer) == expected["time"], name
            for variable, values in expected["values"].items():
                assert model.get(variable, len(values)) == values, name
            model.call("step", ctypes.c_long(10))
            assert functions().msfcsim_time(model.pointer) == 2 * expected["time"], name


def edited(saved, edit):
    """With its size and sum made good."""
    rest = bytearray(edit(saved)[16:])
    struct.pack_into("=Q", rest, 8, 16 + len(rest))
    return saved[:8] + struct.pack("=Q", _sum_of(rest)) + bytes(rest)


def test_a_variable_that_a_state_lacks_has_its_default_and_one_that_is_unknown_is_refused():
    model = Model("pof")
    model.set("SEED", [7])
    model.set("ALPHA", [0.5])
    saved = model.save()

    def without_the_last(saved):
        """As a release that had no SEED would have saved it."""
        (count,) = struct.unpack_from("=Q", saved, 88)
        return saved[:88] + struct.pack("=Q", count - 1) + saved[96 : saved.rindex(b"SEED\0")]

    model.restore(edited(saved, without_the_last))
    assert model.get("SEED", 1) + model.get("ALPHA", 1) == [1, 0.5]
    with pytest.raises(InputError, match="has a OMEGA that this library lacks"):
        model.restore(edited(saved, lambda saved: saved.replace(b"ALPHA\0", b"OMEGA\0")))
    with pytest.raises(InputError, match="do not fit together"):
        model.restore(edited(saved, lambda saved: saved[:-3]))
