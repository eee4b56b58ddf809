# SPDX-License-Identifier: GPL-2.0
"""The driver or its panel goes away while a client holds all it can (guest/holder.c)."""

import shlex

import pytest

from faults_fixtures import assert_works
from rig import memory
from rig.device import Device
from rig.guest import SETTLE
from rig.model import DRIVER
from rig.rigs import EMULATORS
from rig.soak import tiny_model

# A dma-buf is memory alone, so it stays good.
ANSWERS = {"dma-buf-mmap": "ok", **dict.fromkeys((
    "flip", "vsync", "modeset", "cursor", "dumb", "card-mmap", "fb0-put", "fb0-pan", "fb0-blank",
    "fb0-read", "fb0-write", "fb0-mmap"), "ENODEV")}


def hold(guest, cycles, remove, restore):
    lines = guest.run(shlex.join(["holder", str(cycles), remove, restore]),
                      timeout=120 + 5 * cycles).splitlines()
    assert len(lines) == cycles
    for line in lines:
        assert dict(answer.split("=") for answer in line.split()) == ANSWERS


def remove_in_every_way(guest, cycles):
    controller, panel = Device(guest), Device(guest, "panel-s3c-rgb")
    hold(guest, cycles, controller.unbind, controller.bind)
    hold(guest, cycles, panel.unbind, panel.bind)
    # The client pins the driver's module, even unbound, but not the panel's.
    hold(guest, cycles, "rmmod panel_s3c_rgb && ! rmmod s3c_drm 2>/dev/null",
         f"rmmod s3c_drm 2>/dev/null; modprobe -a {' '.join(DRIVER)} && {SETTLE}")


@pytest.mark.parametrize("soc", ["exynos4210", "s3c2440"])
@pytest.mark.slow
def test_a_hundred_removals_of_each_kind_leak_nothing(own, soc):
    guest = own(tiny_model(soc, virtual_time=True))
    remove_in_every_way(guest, 2)
    before = memory.in_use(guest)
    remove_in_every_way(guest, 100)
    memory.assert_no_growth(before, memory.in_use(guest))
    memory.assert_no_leaks(guest)
    assert_works(guest)

    guest.run("rmmod s3c_drm")
    status = guest.status()
    assert not (status["running"] or status["bus_on"] or status["supply_on"])
    assert guest.get("dma_bytes") == 0


@pytest.mark.rigs(*EMULATORS)
def test_removal_with_the_console_on_fb0(guest):
    remove_in_every_way(guest, 2)
    assert_works(guest)
