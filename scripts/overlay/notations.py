# SPDX-License-Identifier: GPL-2.0
"""A whole timing as an X modeline, an fb.modes entry, or the registers of an old driver.

Each becomes properties, written as on the command line.
"""

import ast
import operator
import os
import re
from collections.abc import Callable, Mapping
from fractions import Fraction

from . import values
from .files import read
from .messages import Refusal
from .timing import CLOCK, COUNTS

Properties = dict[str, str]
PICOSECONDS = 10**12


def from_modeline(text: str) -> Properties:
    words = re.sub(r'^\s*(modeline\b)?\s*("[^"]*"|\d+x\d\S*)?', "", text.lower()).split()
    if len(words) < 9 or not all(re.fullmatch(r"\d+", word) for word in words[1:9]):
        raise Refusal(f"modeline is {text}, and must be a clock in MHz and eight whole numbers")

    found = {CLOCK: str(values.cell(CLOCK, values.one("the modeline's clock", words[0]) * 10**6))}
    for names, axis in (COUNTS[:4], words[1:5]), (COUNTS[4:], words[5:9]):
        edges = [0, *map(int, axis)]
        if edges != sorted(edges):
            raise Refusal(f"the modeline has {' '.join(axis)}, which must rise: they are the "
                          "active size, the start and end of the sync pulse, and the total")
        found |= {name: str(end - start) for name, start, end in zip(names, edges, edges[1:])}

    for flag in words[9:]:
        if not re.fullmatch("[-+][hv]sync", flag):
            raise Refusal(f"the modeline's flag {flag} is not supported")
        found[f"{flag[1:]}-active"] = str(int(flag[0] == "+"))
    return found


def _roundest_clock(picoseconds: int) -> int:
    """Many rates have this period. Return the one with the fewest digits."""
    exact = Fraction(PICOSECONDS, picoseconds)
    candidates = (int(round(exact, -zeros)) for zeros in range(9, -1, -1))
    return next((hz for hz in candidates if hz and abs(PICOSECONDS / hz - picoseconds) < 1),
                round(exact))


def _fb_modes_entry(text: str) -> str:
    """`text` is an entry itself, a file, or FILE:NAME."""
    name = ""
    if not re.search(r"\bgeometry\s", text):
        path, name = (text, "") if os.path.exists(text) or ":" not in text else text.rsplit(":", 1)
        text = read(path).decode(errors="replace")

    text = re.sub("#.*", "", text)
    entries = dict(re.findall(r'\bmode\s+"?([^"\s]*)[^"\n]*?"?\s(.*?)(?:\bendmode|\Z)', text, re.S))
    if len(entries) <= 1 and not name:
        return next(iter(entries.values()), text)
    if name not in entries:
        raise Refusal(f"fb.modes must name one mode, as FILE:NAME; there are: {' '.join(entries)}")
    return str(entries[name])


def from_fb_modes(text: str) -> Properties:
    entry = _fb_modes_entry(text)
    size = re.search(r"\bgeometry\s+(\d+)\s+(\d+)", entry)
    timings = re.search(r"\btimings" + r"\s+(\d+)" * 7, entry)
    if not size or not timings or not int(timings[1]):
        raise Refusal("an fb.modes entry needs a geometry line, and timings with seven numbers of "
                      "which the first is not 0")
    if flag := re.search(r"\b(laced|double)\s+true", entry):
        raise Refusal(f"the fb.modes entry's flag {flag[1]} is not supported")

    names = "hback-porch", "hfront-porch", "vback-porch", "vfront-porch", "hsync-len", "vsync-len"
    return {CLOCK: str(_roundest_clock(int(timings[1]))), "hactive": size[1], "vactive": size[2],
            **dict(zip(names, timings.groups()[1:])),
            **{f"{signal}-active": str(int(level == "high"))
               for signal, level in re.findall(r"\b([hv]sync)\s+(low|high)", entry)}}


# Each field's lowest bit and its width.
REGISTERS = {
    "vidcon0": {"clkval": (6, 8), "clkdir": (4, 1)},
    "vidcon1": {"ivclk": (7, 1), "ihsync": (6, 1), "ivsync": (5, 1), "ivden": (4, 1)},
    "vidtcon0": {"vbpd": (16, 8), "vfpd": (8, 8), "vspw": (0, 8)},
    "vidtcon1": {"hbpd": (16, 8), "hfpd": (8, 8), "hspw": (0, 8)},
    "vidtcon2": {"lineval": (11, 11), "hozval": (0, 11)},
    "lcdcon1": {"clkval": (8, 10), "pnrmode": (5, 2)},
    "lcdcon2": {"vbpd": (24, 8), "lineval": (14, 10), "vfpd": (6, 8), "vspw": (0, 6)},
    "lcdcon3": {"hbpd": (19, 7), "hozval": (8, 11), "hfpd": (0, 8)},
    "lcdcon4": {"hspw": (0, 8)},
    "lcdcon5": {"invvclk": (10, 1), "invvline": (9, 1), "invvframe": (8, 1), "invvden": (6, 1)},
}
# These hold the count minus one.
COUNT_FIELDS = dict(zip(("hozval", "hfpd", "hspw", "hbpd", "lineval", "vfpd", "vspw", "vbpd"),
                        COUNTS))
INVERTING_FIELDS = {"ihsync": "hsync-active", "invvline": "hsync-active",
                    "ivsync": "vsync-active", "invvframe": "vsync-active",
                    "ivden": "de-active", "invvden": "de-active",
                    "ivclk": "pixelclk-active", "invvclk": "pixelclk-active"}
SOURCE_CLOCKS = ("source-clock", "hclk")
REGISTER_NAMES = {*REGISTERS, *COUNT_FIELDS, *INVERTING_FIELDS, "clkval", *SOURCE_CLOCKS}
PNRMODE_TFT = 3
_OPERATORS: dict[type, Callable[[int, int], int]] = {
    ast.BitOr: operator.or_, ast.BitAnd: operator.and_, ast.Add: operator.add,
    ast.Sub: operator.sub, ast.LShift: lambda value, bits: value << min(bits, 64)}


def _evaluate(name: str, text: str) -> int:
    """A driver writes a register as an expression, such as (479 << 11) | 799."""
    def value(node: ast.expr) -> int:
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        if not isinstance(node, ast.Constant) or not isinstance(node.value, int):
            raise ValueError
        return node.value

    plain = re.sub(r"^<(.*)>$", r"\1", text.strip().rstrip(";"))
    try:
        tree = ast.parse(re.sub(r"(?i)(?<=[\da-f])u?l*\b", "", plain).strip(), mode="eval")
        return values.cell(name.upper(), value(tree.body))
    except (KeyError, SyntaxError, ValueError):
        raise Refusal(f"{name.upper()} is {text}, and must be numbers, in decimal or with 0x, "
                      "joined by << | & + or -") from None


def _divided_clock(fields: Mapping[str, int], source: str, soc: str) -> str:
    if soc.startswith("s3c24"):
        divider = 2 * (fields["clkval"] + 1)
    else:
        divider = fields["clkval"] + 1
        # An Exynos4 has no CLKDIR.
        if divider > 1 and not fields.get("clkdir", 1) and not soc.startswith("exynos"):
            raise Refusal("VIDCON0 has a CLKVAL but not CLKDIR, bit 4, so it is ambiguous whether "
                          f"the clock is divided; set that bit, or give {CLOCK}")
    hz, *more = values.entry("source-clock", source, values.HERTZ)
    if more:
        raise Refusal(f"source-clock is {source}, and must be one number")
    return str(hz // divider)


def from_registers(given: Mapping[str, str], soc: str, has_clock: bool) -> Properties:
    """`given` has whole registers or single fields. With `has_clock`, CLKVAL is not needed."""
    fields: dict[str, int] = {}
    for name, text in given.items():
        if name in REGISTERS:
            if name.startswith("lcdcon") != soc.startswith("s3c24"):
                raise Refusal(f"the {soc} has no register {name.upper()}")
            word = _evaluate(name, text)
            fields |= {field: word >> low & (1 << width) - 1
                       for field, (low, width) in REGISTERS[name].items()}
        elif name not in SOURCE_CLOCKS:
            fields[name] = _evaluate(name, text)
    if fields.get("pnrmode", PNRMODE_TFT) != PNRMODE_TFT:
        raise Refusal("LCDCON1 selects an STN panel, which needs an overlay's source; see "
                      "docs/owners/outputs.md")

    found = {name: str(fields[field] + 1) for field, name in COUNT_FIELDS.items()
             if field in fields}
    found |= {name: str(int(not fields[field])) for field, name in INVERTING_FIELDS.items()
              if field in fields}

    source = next((given[name] for name in SOURCE_CLOCKS if name in given), None)
    if source and "clkval" in fields:
        found[CLOCK] = _divided_clock(fields, source, soc)
    elif "clkval" in fields and not has_clock:
        raise Refusal("CLKVAL alone is ambiguous, as it divides a clock that the registers do not "
                      f"tell; add source-clock=, such as 100MHz, or give {CLOCK} or refresh")
    return found
