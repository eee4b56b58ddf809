# SPDX-License-Identifier: GPL-2.0
"""Whether the driver will light a timing. The messages are those of drm/output/s3c_modes.c."""

from typing import NamedTuple

from .messages import Refusal, warn
from .socs import Controller
from .tree import Node

CLOCK = "clock-frequency"
COUNTS = ("hactive", "hfront-porch", "hsync-len", "hback-porch",
          "vactive", "vfront-porch", "vsync-len", "vback-porch")
POLARITIES = ("hsync-active", "vsync-active", "de-active", "pixelclk-active")
MAX_WIDTH, MAX_PORCH = 2048, 256
MIN_CLOCK, MIN_REFRESH, MAX_I80_REFRESH = 1000, 10, 500
MIN_STN_BLANKING = 160


class Bus(NamedTuple):
    """`words` words carry `pixels` pixels, and each takes `cycle` clocks."""

    kind: str = "parallel"
    words: int = 1
    pixels: int = 1
    cycle: int = 1
    depths: tuple[int, ...] = (32, 16, 8)
    # The number of lines that are sent at once.
    scans: int = 1

    @property
    def is_rgb(self) -> bool:
        return self.kind in ("parallel", "serial")

    def frame_clocks(self, counts: dict[str, int]) -> int:
        """An STN panel's blanking is left out, because HCLK times it."""
        width, *across, height = (counts[name] for name in COUNTS[:5])
        line = width * self.words * self.cycle // self.pixels
        if not self.is_rgb:
            return line * height // self.scans
        return (line + sum(across)) * (height + sum(counts[name] for name in COUNTS[5:]))


def limits(controller: Controller, bus: Bus) -> dict[str, range]:
    def up_to(most: int, step: int = 1, least: int | None = None) -> range:
        return range(step if least is None else least, most + 1, step)

    none, offset = range(1), up_to(MAX_WIDTH, least=0)
    blanking = {
        "i80": [none, none, offset, none, none, offset],
        "stn": [up_to(2040, 8, 0), up_to(64, 16), up_to(64, 16), none, none, none],
    }.get(bus.kind) or [up_to(most) for most in (
        MAX_PORCH, MAX_PORCH, controller.max_hback_porch,
        MAX_PORCH, controller.max_vsync_len, MAX_PORCH)]
    return dict(zip(COUNTS, [up_to(MAX_WIDTH, bus.pixels), *blanking[:3],
                             up_to(controller.max_height, bus.scans), *blanking[3:]]))


def _entry(node: Node, name: str) -> list[int]:
    """The least, the typical and the greatest value."""
    cells = node.cells(name)
    if not cells:
        raise Refusal(f"the timing has no {name}")
    if len(cells) not in (1, 3):
        raise Refusal(f"{name} must be one number, or <min typical max>")
    return (cells * 3)[:3]


def _change(counts: dict[str, int], name: str, value: int, why: str) -> None:
    warn(f"{name} is {counts[name]}, but the panel gets {value}, {why}")
    counts[name] = value


def _borrow(counts: dict[str, int], front: str, sync: str, back: str) -> None:
    for name in (name for name in (front, sync, back) if not counts[name]):
        lender = next((other for other in (sync, back, front) if counts[other] > 1), None)
        if lender:
            counts[lender] -= 1
        _change(counts, name, 1, f"taken from {lender}" if lender else "added to the total")


def _fit_counts(node: Node, controller: Controller, bus: Bus) -> dict[str, int]:
    counts = {}
    for name, allowed in limits(controller, bus).items():
        least, counts[name], _ = _entry(node, name)
        can_change = bus.is_rgb and "active" not in name
        if can_change and least <= allowed[-1] < counts[name]:
            _change(counts, name, allowed[-1], "which its range allows")
        if counts[name] not in allowed and (counts[name] or not can_change):
            steps = f", in steps of {allowed.step}" if allowed.step > 1 else ""
            must = f"{allowed.start} to {allowed[-1]}{steps}" if allowed[-1] else "0"
            raise Refusal(f"mode refused: {name} is {counts[name]}, and must be {must}")

    if node.properties.keys() & {"interlaced", "doublescan"}:
        raise Refusal("mode refused: interlaced and doublescan are not supported")

    least = MIN_STN_BLANKING - counts["hsync-len"] - counts["hback-porch"]
    if bus.is_rgb:
        _borrow(counts, *COUNTS[1:4])
        _borrow(counts, *COUNTS[5:])
    elif bus.kind == "stn" and counts["hfront-porch"] < least:
        _change(counts, "hfront-porch", least, "for the least blanking of STN")
    return counts


def _check_clock(node: Node, controller: Controller, bus: Bus, frame: int) -> int:
    """The rates of the board's clocks are not in the tree, so only the driver can judge those."""
    least, hz, most = _entry(node, CLOCK)
    if not least <= hz <= most:
        if node.name == "panel-timing":
            raise Refusal(f"{CLOCK} is <{least} {hz} {most}>, and must be a rate in Hz, "
                          "or <min typical max>")
        least = hz

    if hz < MIN_CLOCK:
        raise Refusal(f"mode refused: {CLOCK} is {hz}, and must be at least {MIN_CLOCK}: "
                      "its unit is Hz")
    if least > controller.max_clock:
        warn(f"{CLOCK} is {hz}, but the panel will get at most {controller.max_clock} Hz")
    if bus.kind == "i80" and hz // frame > MAX_I80_REFRESH:
        raise Refusal(f"mode refused: {CLOCK} is {hz}, which gives {hz // frame} frames a second, "
                      f"and the limit is {MAX_I80_REFRESH}")
    if hz // frame < MIN_REFRESH:
        raise Refusal(f"{CLOCK} is {hz}, which gives {hz // frame}.{hz % frame * 100 // frame:02} "
                      "frames a second: its unit is Hz")
    return hz


def _check_width(width: int, controller: Controller, bus: Bus) -> None:
    lines = range(0, controller.max_line + 1, controller.line_align)
    if not any(bits % 8 == 0 and bits // 8 in lines and bits // 8 >= controller.min_line
               for bits in (width * depth for depth in bus.depths)):
        raise Refusal(f"no plane can fill the screen: hactive is {width}, and a line must be "
                      f"{controller.min_line} to {controller.max_line} bytes and a multiple of "
                      f"{controller.line_align}")


def check_timing(node: Node, controller: Controller, bus: Bus) -> str:
    """Returns a description of the timing, in the words of the command line."""
    frame = bus.frame_clocks(counts := _fit_counts(node, controller, bus))
    hz = _check_clock(node, controller, bus, frame)
    _check_width(counts["hactive"], controller, bus)

    rows = [" ".join(f"{name}={','.join(map(str, node.cells(name)))}" for name in row
                     if node.cells(name)) for row in ([CLOCK], COUNTS[:4], COUNTS[4:], POLARITIES)]
    refresh = f"{'under ' * (bus.kind == 'stn')}{hz / frame:.2f} Hz"
    return "\n  ".join([f"{counts['hactive']}x{counts['vactive']} at {refresh}",
                        *filter(None, rows)]) + "\n"
