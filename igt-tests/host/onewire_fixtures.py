# SPDX-License-Identifier: GPL-2.0
"""What the tests of the one-wire backlight and of touch share."""

from rig.board import FAST
from rig.model import DRIVER, Model

PEER = "/sys/kernel/debug/onewire"
BACKLIGHT = "/sys/class/backlight/*"
S70, S701, S702 = 3, 36, 24
PEER_NODE = """/ { wire: wire {
    compatible = "s3c-drm,model-onewire";
    gpio-controller;
    #gpio-cells = <2>;
    interrupt-controller;
    #interrupt-cells = <1>;
}; };"""
ON_WIRE = '\n#include "onewire.dtsi"\n&backlight { data-gpios = <&wire 0 0>; };'


class Wire:
    """The panel's end."""

    def __init__(self, guest):
        self.guest = guest

    def __getitem__(self, name):
        return int(self.guest.read(f"{PEER}/{name}"))

    def set(self, **knobs):
        for name, value in knobs.items():
            self.guest.store(f"{PEER}/{name}", value)

    def dim(self, level):
        """Returns whether the write succeeded."""
        return self.guest.attempt(f"echo {level} >$(echo {BACKLIGHT}/brightness)")[0] == 0

    def panel_type(self):
        return self.guest.attempt(f"cat {BACKLIGHT}/device/panel_type")[1].strip()


def boot_with_wire(tree, **knobs):
    """A model in virtual time, whose panel has these knobs before the drivers load."""
    guest = Model("s5pv210", panel=FAST, overlay=PEER_NODE + tree, virtual_time=True,
                  modules=["s3c-model-onewire"])
    try:
        Wire(guest).set(**knobs)
        guest.load("s3c-onewire-bl", *DRIVER)
    except BaseException:
        guest.close()
        raise
    return guest
