# SPDX-License-Identifier: GPL-2.0
"""Panels as vendors' trees describe them: which have no driver, and how they get one."""

import re

from . import graph
from .apply import TIMING_FROM_TREE, remove_dead_links
from .messages import warn
from .tree import PHANDLES, Node, Tree

RGB_PANEL = "s3c-drm,rgb-panel"
OUR_PANELS = (RGB_PANEL, "s3c-drm,i80-panel", "s3c-drm,stn-panel")
# The compatibles without a vendor that mainline has a display driver for.
GENERIC = re.compile(r"panel-(dpi|lvds|mipi-dbi-spi)|edp-panel|lvds-(en|de)coder|dumb-vga-dac|"
                     r"[a-z-]+-connector")
# These bind only inside another SoC's display driver, or only in a vendor's kernel.
FOREIGN = ("ti,tilcdc,panel", "omapdss,panel-dpi", "rockchip,screen", "allwinner,sunxi-lcd0")
# Vendors' bus-format holds a MEDIA_BUS_FMT_* code.
BUS_FORMATS = {0x1009: "rgb666", 0x1015: "rgb666", 0x1017: "rgb565"}


def may_have_driver(compatible: str) -> bool:
    if compatible.startswith("s3c-drm"):
        return compatible in OUR_PANELS
    return compatible not in FOREIGN and ("," in compatible or bool(GENERIC.fullmatch(compatible)))


def _has_timing(panel: Node) -> bool:
    return "panel-timing" in panel.children and "hactive" in panel.add("panel-timing").properties


def _convert(tree: Tree, panel: Node) -> None:
    before = panel.compatible
    timings = panel.children.get("display-timings")
    # A panel on SPI or I2C needs its own driver's commands, and that driver reads the timings.
    if "reg" in panel.properties or not before or graph.ports(panel, 1):
        return

    moved = timings and not _has_timing(panel) and graph.native_timing(tree, timings)
    if timings and moved:
        panel.add("panel-timing").properties.update(
            (name, value) for name, value in moved.properties.items() if name not in PHANDLES)
        timings.remove()
        warn(f"{panel}: display-timings is converted to panel-timing")

    if not _has_timing(panel) or any(map(TIMING_FROM_TREE.fullmatch, before)):
        return
    if moved or not all(map(may_have_driver, before)):
        panel.set_strings("compatible", RGB_PANEL)
        if mapping := BUS_FORMATS.get(panel.cell("bus-format")):
            panel.set_strings("data-mapping", mapping)
        warn(f'{panel}: compatible "{" ".join(before)}" is converted to "{RGB_PANEL}", '
             "whose driver takes the timing from the tree")


def convert_panels(tree: Tree) -> None:
    for panel in graph.outputs(tree):
        if panel.is_okay:
            _convert(tree, panel)

    # panel.dtsi always has a timing node. For a panel that mainline knows it stays without
    # counts, and panel-simple would log an error for each.
    ours = tree.find("/panel")
    if ours and not _has_timing(ours) and ours.compatible != [RGB_PANEL]:
        ours.children.pop("panel-timing", None)
    remove_dead_links(tree)
