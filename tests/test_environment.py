"""Machines unlike this one: another C library, unusable folders, quotas and odd destinations."""

import os
import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from msfcsim.harness import systems
from msfcsim.port.fortran.intrinsics import C_FUNCTIONS

MSFCSIM = f"{shlex.quote(sys.executable)} -m msfcsim"

OFF_BY_ONE = """
#include <math.h>
void sincos(double x, double *s, double *c)
{ volatile double y = x; *s = nextafter(sin(x), 2); *c = nextafter(cos(y), 2); }
void sincosf(float x, float *s, float *c)
{ volatile float y = x; *s = nextafterf(sinf(x), 2); *c = nextafterf(cosf(y), 2); }
"""


def shell(script, *prefix, status=0, **options):
    done = subprocess.run([*prefix, "sh", "-ec", script], capture_output=True, text=True, **options)
    assert done.returncode == status, done.stdout[-2000:] + done.stderr[-2000:]
    return done


@pytest.fixture
def with_own_mounts(tmp_path):
    """Run a script in `tmp_path`, where it alone sees what it mounts."""
    unshare = ("unshare", "--map-root-user", "--mount")
    if subprocess.run([*unshare, "true"], capture_output=True).returncode:
        pytest.skip("this user may not make a mount namespace")
    return lambda script, **options: shell(script, *unshare, cwd=tmp_path, **options)


def test_the_engines_agree_whatever_sincos_does(tmp_path):
    shell("cc -shared -fPIC -x c - -o off.so -lm", input=OFF_BY_ONE, cwd=tmp_path)
    script = """if True:
        import ctypes
        from dataclasses import replace
        from msfcsim.harness import engines, systems
        from msfcsim.harness.verify import cross
        sine, cosine = ctypes.c_double(), ctypes.c_double()
        ctypes.CDLL(None).sincos(ctypes.c_double(0), ctypes.byref(sine), ctypes.byref(cosine))
        assert cosine.value > 1
        for system in systems.chosen():
            seeded = next(iter(system.part("checks").cross_scenarios()))
            offered = engines.offered(system.definition)
            failures = cross._run(replace(seeded, steps=400, duration=None), offered)[1]
            print(system.name, *sum(failures.values(), []))
    """
    command = shlex.join([sys.executable, "-c", script])
    done = shell(command, env=os.environ | {"LD_PRELOAD": str(tmp_path / "off.so")})
    assert done.stdout.splitlines() == list(systems.names())


def test_the_fortran_calls_no_mathematics_that_the_port_does_not(fortran_system):
    def names(*arguments):
        lines = shell(shlex.join(["nm", "--dynamic", *arguments])).stdout.splitlines()
        return {line.split()[-1].split("@")[0] for line in lines}

    libm = names("--defined-only", shell("cc -print-file-name=libm.so.6").stdout.strip())
    called = names("--undefined-only", find_spec(f"msfcsim.legacy._{fortran_system}").origin)
    assert "sincos" in libm
    # Rounding and remainders are exact in any library
    allowed = {name + f for name in (*C_FUNCTIONS, "lround", "fmod") for f in ("", "f")}
    assert called & libm <= allowed
    assert not any(name.startswith("_ZGV") for name in called)  # the vector forms


@pytest.mark.parametrize(("option", "cause"), [("noexec", "noexec"), ("size=8k", "No space left")])
def test_an_unusable_temporary_folder(with_own_mounts, cli, option, cause):
    run = "run omv table4 --json --engine legacy"
    start = f"mkdir -p bad; mount -t tmpfs -o {option} none bad; export TMPDIR=$PWD/bad; "
    assert with_own_mounts(f"{start} HOME=$PWD {MSFCSIM} {run}").stdout == cli(*run.split()).out

    # With the home folder as bad, and the package's own read-only, there is nowhere left
    own = shlex.quote(str(Path(find_spec("msfcsim.legacy._omv").origin).parent))
    start += f"mount --bind -o ro {own} {own}; "
    refused = with_own_mounts(f"{start} HOME=$TMPDIR {MSFCSIM} {run}", status=2).stderr
    assert cause in refused
    assert "set TMPDIR" in refused
    assert "gfortran" not in refused


def test_a_cache_with_no_room(with_own_mounts):
    start = "mkdir full; mount -t tmpfs -o size=4k none full; NUMBA_CACHE_DIR=$PWD/full "
    call = "import msfcsim; print(msfcsim.load('contact', 'jit').call('NWORD', V=2.7)['NWORD'])"
    done = with_own_mounts(start + shlex.join([sys.executable, "-c", call]))
    assert done.stdout == "3\n"
    assert "No space left" in done.stderr


def test_a_container_s_quota_limits_the_workers(with_own_mounts):
    count = "from msfcsim.harness.base.workers import cores; print(cores())"
    start = "mount -t tmpfs none /sys/fs/cgroup; echo 50000 100000 > /sys/fs/cgroup/cpu.max; "
    assert with_own_mounts(start + shlex.join([sys.executable, "-c", count])).stdout == "1\n"


@pytest.mark.parametrize(
    "command",
    [
        "run omv table4 --out /dev/stdout >> log",
        "run omv table4 --out /dev/stdout | cat >> log",
        "run omv table4 --out /dev/fd/7 7>> log",
        "run omv table4 --out link 2>> log",
        "sweep omv table4 --grid N=1,2 --out /dev/fd/1 >> log",
    ],
)
def test_a_log_behind_a_descriptor_is_added_to(tmp_path, command):
    (tmp_path / "log").write_text("earlier\n")
    (tmp_path / "link").symlink_to("/dev/stderr")
    shell(f"{MSFCSIM} {command}", cwd=tmp_path)
    earlier, header, first, *_ = (tmp_path / "log").read_text().splitlines()
    assert earlier == "earlier"
    assert header.count(",") == first.count(",") > 3
    assert sorted(file.name for file in tmp_path.iterdir()) == ["link", "log"]


def test_a_named_pipe_is_written_to(tmp_path):
    run = f"{MSFCSIM} run omv table4 --out"
    shell(f"mkfifo pipe; cat pipe > piped & {run} pipe; wait; {run} plain", cwd=tmp_path)
    assert (tmp_path / "pipe").is_fifo()
    assert (tmp_path / "piped").read_text() == (tmp_path / "plain").read_text()


def test_a_read_only_file_is_kept(cli, tmp_path):
    kept = tmp_path / "kept.csv"
    kept.write_text("earlier")
    kept.chmod(0o444)
    status, _, err = cli("run", "omv", "table4", "--out", kept)
    assert (status, kept.read_text(), list(tmp_path.iterdir())) == (2, "earlier", [kept])
    assert "read-only" in err
