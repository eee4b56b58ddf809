# SPDX-License-Identifier: GPL-2.0
"""What the tests of the overlay tools share."""

import os
import subprocess

import pytest

from rig.paths import TOP

SMART210 = '#include "panel-s70.dtsi"\n#include "s5pv210-smart210.dtsi"\n'


def script(name, *args, **env):
    return subprocess.run([TOP / "scripts" / name, *args], text=True, capture_output=True,
                          env={**os.environ, **env})


def fdtget(dtb, node, name):
    return subprocess.check_output(["fdtget", dtb, node, name], text=True).strip()


def apply(*args):
    """Run s3c-drm-overlay, which must succeed without a word."""
    done = script("s3c-drm-overlay", *args)
    assert (done.returncode, done.stderr) == (0, "")


def source_of(dtb):
    return subprocess.check_output(["dtc", "-qs", "-I", "dtb", "-O", "dts", dtb], text=True)


@pytest.fixture
def smart210(tmp_path):
    """Writes the source of a Smart210 overlay."""
    def write(text, name="s5pv210-smart210-test"):
        source = tmp_path / f"{name}.dtso"
        source.write_text(f"/dts-v1/;\n/plugin/;\n{SMART210}{text}\n")
        return source
    return write
