# SPDX-License-Identifier: GPL-2.0
"""What the tests of the make targets share."""

import os
import subprocess

import numpy as np
import pytest
from PIL import Image

from rig.paths import TOP


def make(target, **variables):
    env = {name: value for name, value in os.environ.items()
           if not name.startswith(("MAKE", "MFLAGS", "PYTEST_"))}
    return subprocess.Popen(["make", "-s", target], cwd=TOP, env={**env, **variables}, text=True,
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def run_board(build, **variables):
    """`make run` for a board. Returns the saved pictures, by their names' last part."""
    with make("run", S3C_BUILD=str(build), DISPLAY="", **variables) as process:
        output = process.communicate()[0]
    assert process.returncode == 0 and "No fault found" in output, output
    prefix = "{BOARD}-{PANEL}-".format(**variables).lower()
    return {path.stem.removeprefix(prefix): np.array(Image.open(path))
            for path in (build / "pictures").iterdir()}


@pytest.fixture
def x_display():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen",
                           "0", "1024x768x24"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()
