# SPDX-License-Identifier: GPL-2.0
"""Each board's image, with each of its panels, on an emulator of its SoC."""

import re

import numpy as np
import pytest

from rig.boards.catalog import BOARDS
from rig.boards.guest import BoardGuest
from rig.boards.mame import Mame
from rig.fb0 import Fb0
from rig.kms import Kms
from rig.outputs import WAKE_UP
from rig.paths import made_by
from rig.programs import report_picture
from rig.scene import Layer, assert_same

CONSOLE = "/sys/class/vtconsole/vtcon1/bind"
# These need FIRMWARE=.
I80_PANELS = {"ili9341"}
TARGETS = [pytest.param((name, panel), id=f"{name}-{panel}",
                        marks=pytest.mark.xdist_group(f"{name}-{panel}"))
           for name, board in BOARDS.items() for panel in board.panels]


@pytest.fixture(scope="module", params=TARGETS)
def booted(request, image_of, tmp_path_factory):
    """The console is off the panel, as the image's report leaves it."""
    name, panel = request.param
    variables = {}
    if panel in I80_PANELS:
        commands = tmp_path_factory.mktemp("firmware") / f"{panel}.bin"
        commands.write_bytes(WAKE_UP)
        variables["FIRMWARE"] = str(commands)
    with BoardGuest(image_of(name, panel, **variables)) as guest:
        yield guest


@pytest.fixture
def board(booted):
    """Each test ends with a look at the kernel's log, and the first covers the whole boot."""
    yield booted
    if booted.alive:
        booted.check()


def formats_drawn(board, kms):
    """MAME draws neither 32 bpp nor an STN panel's RGB565."""
    if board.machine.image.stn_kind():
        return [name for name in kms.formats(0) if name != "RGB565"]
    return ["RGB565"] if isinstance(board.machine, Mame) else ["XRGB8888", "RGB565"]


def as_on_glass(board, frame):
    """MAME puts an STN level in the high nibble, and shows a mono panel's dark pixels light."""
    kind = board.machine.image.stn_kind()
    levels = (frame >> 4) * 17
    return {"": frame, "color": levels, "mono": 255 - levels}[kind]


def assert_shows(board, kms, scene):
    if not board.machine.image.stn_kind():
        kms.assert_shows(scene)
        return
    fb = scene[0].fb
    expected = (255 * fb.format.decode(fb.values())[..., :3]).round().astype(np.uint8)
    # An STN panel has 16 levels, so a value can be one level off.
    assert_same(as_on_glass(board, board.frame()), expected, 17, fb.format.name)


def test_the_report_finds_no_fault(board):
    verdicts = re.findall("^(?:Likely cause|No fault found).*", board.first_words, re.MULTILINE)
    assert verdicts == ["No fault found, but nobody has confirmed the picture."], board.first_words


def test_the_panel_shows_the_test_picture(board):
    expected = report_picture(*board.machine.image.size())
    bpp = int(re.search(r"fb0: +(\d+) bpp", board.first_words)[1])
    if bpp < 8:
        expected[:] = (expected @ np.array([2, 5, 1]) // 8)[..., None]
    # The step between two values of the narrowest channel.
    tolerance = {32: 0, 16: 7, 8: 63, 4: 15}[bpp]
    assert_same(as_on_glass(board, board.first_frame), expected, tolerance)


def test_the_pixel_clock_is_the_panels(board):
    image, clock = board.machine.image, board.machine.pixel_clock()
    wanted = image.timing("clock-frequency")
    least, most = (wanted[0], wanted[2]) if len(wanted) == 3 else (0.9 * wanted[0], 1.1 * wanted[0])
    assert least <= clock <= most

    # The report has the rate that Linux believes in, and the frames that it counted.
    measured = float(re.search(r"Frame rate: +([\d.]+) Hz", board.first_words)[1])
    if isinstance(board.machine, Mame):
        assert measured == pytest.approx(board.machine.frame_rate(), rel=0.005)
    if image.is_parallel_rgb():
        assert clock == pytest.approx(int(re.search(r"clock: +(\d+) Hz", board.first_words)[1]),
                                      abs=1)
        width, height = (sum(image.timing(axis + part)[0]
                             for part in ("active", "front-porch", "sync-len", "back-porch"))
                         for axis in "hv")
        assert measured == pytest.approx(clock / width / height, rel=0.005)


def glyphs(text, height):
    """The text in the kernel's own font, as a mask."""
    source = made_by("fetch/kernel-source", "6.1") / f"lib/fonts/font_8x{height}.c"
    rows = [int(row, 16) for row in re.findall(r"^\t(0x\w\w),", source.read_text(), re.MULTILINE)]
    font = np.unpackbits(np.array(rows, np.uint8).reshape(256, height, 1), axis=2)
    return np.hstack([font[code] for code in text.encode()]).astype(bool)


def test_the_console_shows_text(board):
    board.store(CONSOLE, 1)
    board.run(r"printf '\033c\033[?25lHello, panel' >/dev/tty1")
    frame = board.frame()
    board.store(CONSOLE, 0)

    text = glyphs("Hello, panel", 16 if len(frame) >= 400 else 8)
    expected = np.zeros(frame.shape[:2], bool)
    expected[:len(text), :text.shape[1]] = text
    assert np.array_equal((frame != frame[-1, -1]).any(axis=2), expected)
    assert len(np.unique(frame[expected], axis=0)) == 1


def test_fb0_shows_each_depth(board):
    kind = board.machine.image.stn_kind()
    with Fb0(board) as fb0, Kms(board) as kms:
        kms.set_master(False)
        first = fb0.var()["bits_per_pixel"]
        fb0.map(fb0.fix().smem_len)
        for bpp, name in {"": {8: "", 16: "", 32: ""}, "color": {8: "RGB332"},
                          "mono": {1: "D1", 2: "D2", 4: "D4"}}[kind].items():
            if bpp == 32 and isinstance(board.machine, Mame):
                continue
            assert fb0.put(bits_per_pixel=bpp)["bits_per_pixel"] == bpp
            fb0.draw()
            if kind:
                assert_shows(board, kms, {0: Layer(fb0.as_framebuffer(name))})
            else:
                fb0.put_palette()
                fb0.assert_shown()
        fb0.put(bits_per_pixel=first)


def test_kms_flips(board):
    with Kms(board) as kms:
        for name in formats_drawn(board, kms):
            first, second = kms.framebuffer(name), kms.framebuffer(name)
            kms.set_crtc(first)
            for fb in second, first:
                kms.flip(fb)
                kms.event()
                assert_shows(board, kms, {0: Layer(fb)})
            kms.remove(second)
            kms.remove(first)


@pytest.mark.parametrize("loop", ["flip", "pan"])
def test_an_animation_gets_every_frame(board, loop):
    assert board.run(f"frame-count {loop} 20") == "20\n"


def test_every_overlay_shows(board):
    with Kms(board) as kms:
        assert len(kms.planes) == (1 if isinstance(board.machine, Mame) else 5)
        for zpos in range(1, len(kms.planes)):
            # QEMU refreshes only as many rows as the top window has.
            overlay = kms.framebuffer("RGB565", (64, kms.size[1]))
            scene = {0: Layer(kms.framebuffer()), zpos: Layer(overlay, 16 * zpos, 0)}
            kms.show(scene)
            kms.assert_shows(scene)


def test_reboot(board):
    """It ends the guest, so it comes last."""
    board.check()
    board.spawn("reboot -f")
    board.machine.await_reset()
    board.close()
