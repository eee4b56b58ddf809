# SPDX-License-Identifier: GPL-2.0
"""The lint step that keeps drm/ to its layers, on a driver of five functions."""

import subprocess

import pytest

from rig.paths import TOP

GOOD = {"s3c_top": "fb", "fbdev/s3c_fb": "one", "kms/s3c_one": "two", "kms/s3c_two": "low",
        "hw/s3c_low": "readl"}


@pytest.mark.parametrize("change, report", [
    ({}, ""),
    ({"hw/s3c_low": "top"}, "hw/s3c_low.c calls up to top in s3c_top.c"),
    ({"kms/s3c_two": "fb", "fbdev/s3c_fb": "low"}, "kms/s3c_two.c calls up to fb"),
    ({"kms/s3c_two": "one"}, "these files form a loop:"),
    ({"hw/s3c_low": "kmalloc"}, "hw/s3c_low.c allocates"),
])
def test_a_call_that_breaks_the_layers_is_named(tmp_path, change, report):
    for name, callee in {**GOOD, **change}.items():
        source = tmp_path / f"{name}.c"
        source.parent.mkdir(exist_ok=True)
        source.write_text(f"void {callee}(void); void {name.split('_')[1]}(void) {{ {callee}(); }}")
        subprocess.run(["gcc", "-c", source, "-o", source.with_suffix(".o")], check=True)
    done = subprocess.run([TOP / "scripts/check/layers", tmp_path], capture_output=True, text=True)
    assert report in done.stderr and bool(done.stderr) == bool(done.returncode) == bool(report)
