import pytest

import msfcsim


@pytest.fixture(scope="session")
def history():
    return msfcsim.run("omv", "table6", every=10)


@pytest.fixture
def against(cli, tmp_path):
    """`compare omv table6` against some text, or against a file."""

    def compare(table, *options, scenario="table6"):
        if isinstance(table, str):
            (tmp_path / "t.txt").write_text(table, "utf-8")
            table = tmp_path / "t.txt"
        return cli("compare", "omv", scenario, "--engine", "legacy", "--against", table, *options)

    return compare


@pytest.fixture
def golden(cli, tmp_path):
    """`verify` of a case whose table is some text, with more keys for the case if need be."""

    def verify(table, keys="", scenario='base = "table6"'):
        (tmp_path / "t.txt").write_text(table, "utf-8")
        (tmp_path / "case.toml").write_text(
            f'system = "omv"\nkind = "recorded"\nsource = "mine"\ntable = "t.txt"\n{keys}\n'
            f'[scenario]\n{scenario}\n[tolerance]\nprinted = true\nreason = "Printed."\n'
        )
        return cli("verify", "--golden", tmp_path, "--engine", "legacy")

    return verify
