# SPDX-License-Identifier: GPL-2.0
"""An overlay for the panel that the command line's properties describe."""

import re
from collections.abc import Mapping

from . import notations, values, wiring
from .catalog import BOARDS, PANELS
from .check import DELAYS
from .messages import Refusal
from .socs import SOCS
from .source import compile_text
from .timing import CLOCK, COUNTS, POLARITIES, Bus
from .tree import Tree

SIZES = ("width-mm", "height-mm")
TEXTS = ("compatible", "data-mapping")
NOTATIONS = {"modeline": notations.from_modeline, "fb.modes": notations.from_fb_modes}
ALIASES = {"supply": "power-supply", "enable": "enable-gpios", "enable-gpio": "enable-gpios",
           "reset": "reset-gpios", "reset-gpio": "reset-gpios", "clock": CLOCK,
           "fb-modes": "fb.modes", "fb-mode": "fb.modes", "fbmode": "fb.modes"}
OPTIONAL = (*POLARITIES, *TEXTS, *SIZES, "rotation", *DELAYS)
KNOWN = {CLOCK, *COUNTS, *OPTIONAL, "refresh", "panel", *NOTATIONS, *notations.REGISTER_NAMES,
         *wiring.NAMES}


def normal_name(name: str) -> str:
    name = name.lower().replace("_", "-")
    return ALIASES.get(name, name)


def _expand(given: Mapping[str, str], soc: str) -> dict[str, str]:
    """Turn a whole timing into properties. Those that are given by name override it."""
    registers = {name: text for name, text in given.items() if name in notations.REGISTER_NAMES}
    whole = [name for name in NOTATIONS if name in given] + ["registers"] * bool(registers)
    if len(whole) > 1 or {CLOCK, "refresh"} <= given.keys():
        twice = whole if len(whole) > 1 else [CLOCK, "refresh"]
        raise Refusal(f"it is ambiguous to give both {' and '.join(twice[:2])}; leave one out")

    if registers:
        return notations.from_registers(registers, soc, bool({CLOCK, "refresh"} & given.keys())) \
            | dict(given)
    return (NOTATIONS[whole[0]](given[whole[0]]) if whole else {}) | dict(given)


def _cells(name: str, text: str) -> list[int]:
    if name == CLOCK:
        return values.entry(name, text, values.HERTZ)
    if name in COUNTS:
        return values.entry(name, text)
    if name in POLARITIES:
        # A clock's edge has no such name, as one side drives on it and the other samples.
        words = {} if name == "pixelclk-active" else {"low": "0", "high": "1"}
        cells = values.entry(name, words.get(text.lower(), text))
        if cells not in ([0], [1]):
            raise Refusal(f"{name} is {text}, and must be 0 or 1")
        return cells
    units = values.MILLIMETRES if name in SIZES else values.MILLISECONDS if name in DELAYS else {}
    return [values.cell(name, values.one(name, text, units))]


def _clock_for_refresh(given: Mapping[str, str], cells: Mapping[str, list[int]]) -> list[int]:
    if missing := [name for name in COUNTS if name not in cells]:
        raise Refusal(f"refresh needs {missing[0]} too")
    bus = Bus(words=3 if "-3x8" in given.get("data-mapping", "") else 1)
    frame = bus.frame_clocks({name: cells[name][len(cells[name]) // 2] for name in COUNTS})
    rates = values.numbers("refresh", given["refresh"], {"hz": 1})
    if len(rates) not in (1, 3):
        raise Refusal(f"refresh is {given['refresh']}, and must be one number or min,typ,max")
    return [values.cell(CLOCK, rate * frame) for rate in rates]


def _panel_source(given: Mapping[str, str]) -> str:
    """The properties come in a fixed order, so that every notation gives the same bytes."""
    cells = {name: _cells(name, given[name]) for name in (CLOCK, *COUNTS, *OPTIONAL)
             if name in given and name not in TEXTS}
    if "refresh" in given:
        cells.pop(CLOCK, None)
        cells = {CLOCK: _clock_for_refresh(given, cells), **cells}

    missing = [name for name in (CLOCK, *COUNTS) if name not in cells]
    if missing and not given.keys() & {"panel", "compatible"}:
        raise Refusal(f"the panel needs {missing[0]}; see --help")

    lines = [f"&{'panel_timing' if name in (CLOCK, *COUNTS, *POLARITIES) else 'panel'} "
             f"{{ {name} = <{' '.join(map(str, numbers))}>; }};" for name, numbers in cells.items()]
    for name in (name for name in TEXTS if name in given):
        text = re.sub(r'["\\;\s]', "", given[name]).lower()
        lines.append(f'&panel {{ {name} = "{text}"; }};')
    return "\n".join(lines)


def panel_overlay(board: str, given: Mapping[str, str], tree: Tree) -> tuple[Tree, dict[str, str]]:
    """`board` names a .dtsi. Returns the overlay, and the paths of the labels that it made up."""
    if unknown := [name for name in given if name not in KNOWN]:
        raise Refusal(f"a panel has no property {unknown[0]}; see --help")
    known_panel = given.get("panel", "").lower()
    if "panel" in given and known_panel not in PANELS:
        raise Refusal(f"panel is {given['panel']}, and must be one of: {' '.join(PANELS)}")

    soc = BOARDS[board]["SOC"] if board in BOARDS else board
    wires = wiring.Wiring({name: given[name] for name in wiring.NAMES if name in given},
                          SOCS[soc], tree)
    overlay = Tree(compile_text(
        f'#include "panel{known_panel and "-"}{known_panel}.dtsi"\n#include "{board}.dtsi"\n'
        f"{_panel_source(_expand(given, soc))}\n{wires.source}"))

    # The board's own backlight would keep its pin.
    if "backlight" in given and (own := overlay.find(overlay.symbol("backlight"))):
        if given["backlight"] not in ("/backlight", "&backlight"):
            own.set_strings("status", "disabled")
    return overlay, wires.paths
