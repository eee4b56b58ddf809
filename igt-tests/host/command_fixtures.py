# SPDX-License-Identifier: GPL-2.0
"""What the tests of the make targets share."""

import os
import subprocess

import pytest

from rig.paths import TOP


def make(target, **variables):
    env = {name: value for name, value in os.environ.items()
           if not name.startswith(("MAKE", "MFLAGS", "PYTEST_"))}
    return subprocess.Popen(["make", "-s", target], cwd=TOP, env={**env, **variables}, text=True,
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


@pytest.fixture
def x_display():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen",
                           "0", "1024x768x24"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()
