# SPDX-License-Identifier: GPL-2.0
"""`make run BOARD=...`, as the README prints it."""

import numpy as np
import pytest
from PIL import Image, ImageGrab

from command_fixtures import make
from rig.agent import TIMEOUT
from rig.guest import await_frame
from rig.programs import assert_cube, assert_smpte_bars, report_picture
from rig.scene import assert_same


def run(build, **variables):
    """Returns the saved pictures, by their names' last part."""
    with make("run", S3C_BUILD=str(build), DISPLAY="", **variables) as process:
        output = process.communicate()[0]
    assert process.returncode == 0 and "No fault found" in output, output
    prefix = "{BOARD}-{PANEL}-".format(**variables).lower()
    return {path.stem.removeprefix(prefix): np.array(Image.open(path))
            for path in (build / "pictures").iterdir()}


@pytest.mark.parametrize("variables, tolerance", [
    pytest.param(variables, tolerance, id=name, marks=pytest.mark.xdist_group(f"run-{name}"))
    for name, variables, tolerance in [
        ("qemu", {"BOARD": "Smart210", "PANEL": "S70"}, 0),
        ("mame", {"BOARD": "jz2440", "PANEL": "at043tn24"}, 7),
        ("debian", {"BOARD": "smart210", "PANEL": "h43", "ROOT": "debian"}, 0)]])
def test_it_saves_each_picture(tmp_path, variables, tolerance):
    pictures = run(tmp_path, **variables)
    if "ROOT" in variables:
        assert_cube(pictures.pop("kmscube"))
    assert sorted(pictures) == ["console", "modetest", "test-picture"]

    height, width, _ = pictures["console"].shape
    assert_same(pictures["test-picture"], report_picture(width, height), tolerance)
    assert_smpte_bars(pictures["modetest"], tolerance)
    assert 0.001 < pictures["console"].any(axis=2).mean() < 0.2, "the console shows no text"


def test_with_a_display_it_opens_a_window_and_then_a_shell(tmp_path, x_display):
    def window():
        return np.array(ImageGrab.grab(xdisplay=x_display).convert("RGB"))[:272, :480]

    with make("run", S3C_BUILD=str(tmp_path), DISPLAY=x_display, BOARD="smart210",
              PANEL="h43") as process:
        try:
            while "This is the board's shell" not in (line := process.stdout.readline()):
                assert line
            print("modetest -M s3c-drm -r; reboot", file=process.stdin, flush=True)
            await_frame(window, assert_smpte_bars, TIMEOUT)
            print(file=process.stdin, flush=True)
            assert process.wait(TIMEOUT) == 0
        finally:
            process.stdin.close()
