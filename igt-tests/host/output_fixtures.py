# SPDX-License-Identifier: GPL-2.0
"""What the tests of the serial, i80 and STN outputs share."""

import re
import subprocess

import pytest

from rig.model import Model
from rig.paths import TOP

# The driver core adds a line of its own to a failed probe.
NOT_OURS = "probe with driver|probe of"
CODE = r"^\S+ \S+: (error -E[A-Z]+: )?"


def true_refresh(guest):
    """In Hz, by the model's reading of the registers."""
    status = guest.status()
    lines = sum(status[name] for name in ("height", "vfront", "vsync", "vback"))
    return status["tick_hz"] / status["line_ticks"] / lines


def refresh(mode):
    return mode.clock * 1000 / mode.htotal / mode.vtotal


@pytest.fixture
def refusal(tmp_path):
    """refusal(soc, ...) boots a tree that must stay dark: the driver's messages, and the tool's."""
    def boot(soc, **options):
        with Model(soc, virtual_time=True, **options) as guest:
            assert not guest.status()["running"]
            said = [re.sub(CODE, "", text) for text in guest.complaints()
                    if not re.search(NOT_OURS, text)]
            guest.board.compile(tmp_path / "board.dtb")
        tool = subprocess.run([TOP / "scripts/s3c-drm-overlay", "--check", tmp_path / "board.dtb"],
                              text=True, capture_output=True)
        return said, tool.stderr.split("s3c-drm-overlay: ")[-1].strip() if tool.returncode else ""

    return boot
