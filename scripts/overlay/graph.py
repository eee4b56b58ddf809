# SPDX-License-Identifier: GPL-2.0
"""Finding the controllers in a tree, and what their ports lead to, as drm/output/s3c_of.c does."""

import re

from .socs import CONTROLLERS
from .tree import Node, Tree

PORT_RGB = 3
# Mainline's binding has a camera on port 0. The first binding here has a panel there.
CAMERA = re.compile("fimc|camif")


def controllers(tree: Tree) -> list[Node]:
    """Those that s3c-drm binds to, enabled or not."""
    return [node for node in tree if CONTROLLERS.keys() & node.compatible]


def dsi_hosts(tree: Tree) -> list[Node]:
    return [node for node in tree
            if "samsung,exynos4210-mipi-dsi" in node.compatible and node.is_okay]


def ports(node: Node, number: int) -> list[Node]:
    holders = [node, *filter(None, [node.children.get("ports")])]
    return [port for holder in holders for name, port in holder.children.items()
            if name.partition("@")[0] == "port" and port.cell("reg") == number]


def remotes(tree: Tree, port: Node) -> list[Node]:
    """The devices at the far end of the port's endpoints."""
    ends = (tree.by_phandle(end.cell("remote-endpoint")) for end in port.children.values())
    return [device for end in ends if end
            for device in [node for node in list(end.lineage())[2:] if node.name != "ports"][:1]]


def output_ports(tree: Tree, controller: Node) -> list[Node]:
    """In the order in which the driver tries them."""
    def is_camera(device: Node) -> bool:
        return any(CAMERA.search(node.text("compatible")) for node in list(device.lineage())[:2])

    return ports(controller, PORT_RGB) + [port for port in ports(controller, 0)
                                          if not any(map(is_camera, remotes(tree, port)))]


def sinks(tree: Tree, controller: Node) -> list[Node]:
    """The panels or bridges on the controller's own pins, enabled or not."""
    return [device for port in output_ports(tree, controller) for device in remotes(tree, port)]


def chain(tree: Tree, first: list[Node]) -> list[Node]:
    """These nodes, and all that is behind them. A bridge's second port leads on."""
    found = list(dict.fromkeys(first))
    for node in found:
        found += [device for port in ports(node, 1) for device in remotes(tree, port)
                  if device not in found]
    return found


def outputs(tree: Tree) -> list[Node]:
    """Every bridge, panel and display-timings node that a controller has, enabled or not."""
    return [node for controller in controllers(tree)
            for node in (*chain(tree, sinks(tree, controller)),
                         controller.children.get("display-timings")) if node]


def output_of(tree: Tree, controller: Node) -> Node | None:
    """The panel, bridge or display-timings node that the driver chooses."""
    return next((node for node in sinks(tree, controller) if node.is_okay),
                controller.children.get("display-timings"))


def native_timing(tree: Tree, timings: Node) -> Node | None:
    """The child of a display-timings node that is used."""
    if "native-mode" in timings.properties:
        return tree.by_phandle(timings.cell("native-mode"))
    return next(iter(timings.children.values()), None)
