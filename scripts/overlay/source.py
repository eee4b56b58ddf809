# SPDX-License-Identifier: GPL-2.0
"""Compiling an overlay's source, as editors save it, with the kernel's dt-bindings headers."""

import codecs
import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .catalog import DTS, IN_CHECKOUT, SHARE
from .files import read, run
from .messages import Refusal

MAX_DEPTH = 20
INCLUDE = re.compile(rb'^([ \t]*#[ \t]*include[ \t]*")([^"\n]+)', re.MULTILINE)
BINDING = re.compile(rb'^[ \t]*#[ \t]*include[ \t]*[<"](dt-bindings/[^>"\n]+)', re.MULTILINE)
# A GBK character can end in a backslash, which would join the next line to a comment.
GBK_BACKSLASH = re.compile(rb"(?<=[\x80-\xff])\\[ \t]*$", re.MULTILINE)


def _clean_copy(source: Path, work: Path, depth: int = 0) -> Path:
    """Make a copy that cpp reads as its author meant. Includes from its folder get one too."""
    text = read(source).removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")
    if depth >= MAX_DEPTH:
        raise Refusal(f"{source} includes itself")
    if b"\0" in text:
        raise Refusal(f"{source} is UTF-16, or not text; save it as UTF-8")

    def redirect(match: re.Match[bytes]) -> bytes:
        inner = source.parent / os.fsdecode(match[2])
        return match[1] + (bytes(_clean_copy(inner, work, depth + 1)) if inner.is_file()
                           else match[2])

    text = INCLUDE.sub(redirect, GBK_BACKSLASH.sub(b"", text))
    copy = work / f"source.{len(os.listdir(work))}"
    copy.write_bytes(b'#line 1 "%s"\n%s\n' % (bytes(source), text))
    return copy


def _header_folders() -> list[Path]:
    """The user's kernel comes first, then the running one, Debian's others, and the package's."""
    running = f"/lib/modules/{os.uname().release}"
    kernels = [*(os.environ.get(name) for name in ("KERNEL_SRC", "KDIR")),
               f"{running}/source", f"{running}/build",
               *sorted(Path("/usr/src").glob("linux-headers-*"), reverse=True), SHARE]
    folders = (Path(kernel, "include") for kernel in kernels if kernel)
    return [folder for folder in folders if (folder / "dt-bindings").is_dir()]


def _search_path(source: Path, includes: Sequence[str], work: Path) -> list[Path]:
    folders = [source.parent, DTS, *map(Path, includes), *_header_folders()]
    wanted = {os.fsdecode(name) for copy in work.iterdir()
              for name in BINDING.findall(copy.read_bytes())}

    def missing() -> list[str]:
        return sorted(name for name in wanted if not any((at / name).is_file() for at in folders))

    if missing() and IN_CHECKOUT and (fetched := run(SHARE / "scripts/fetch/dt-bindings")):
        folders.append(Path(os.fsdecode(fetched.strip())))
    if missing():
        raise Refusal(f"{source} does not compile: no kernel's headers here have {missing()[0]}; "
                      "give a kernel's include folder with -I")
    return folders


def compile_file(source: Path, includes: Sequence[str]) -> bytes:
    with tempfile.TemporaryDirectory() as work:
        copy = _clean_copy(source, Path(work))
        # Some of the kernel's headers only warn that they are deprecated.
        text = run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-Wno-cpp", "-x",
                   "assembler-with-cpp",
                   *(f"-I{folder}" for folder in _search_path(source, includes, Path(work))), copy)
    # dtc's warnings are wrong without the base tree; dt-check has that.
    blob = text and run("dtc", "-q", "-@", "-i", source.parent, "-I", "dts", "-O", "dtb", data=text)
    if not blob:
        raise Refusal(f"{source} does not compile")
    return blob


def compile_text(text: str) -> bytes:
    with tempfile.TemporaryDirectory() as work:
        source = Path(work, "panel.dtso")
        source.write_text(f"/dts-v1/;\n/plugin/;\n{text}\n")
        return compile_file(source, [])
