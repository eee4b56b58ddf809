# SPDX-License-Identifier: GPL-2.0
"""The stable subset of IGT: on each SoC, those of its subtests that should pass there."""

import os
import shutil

import pytest

from rig.igt import LISTS, Run, other_version
from rig.model import Model
from rig.paths import BUILD, TOP
from rig.verdict import OTHER_IGT
from rig.xfails import MISSING, Expectations, read_list

SUBSET = read_list(LISTS / "subset.testlist")
EXPECTED = {soc: Expectations(soc) for soc in ("exynos4210", "s5pv210", "s3c2440")}
CASES = [(soc, name) for soc, expected in EXPECTED.items() for name in SUBSET
         if expected.allowed(name) == ("Pass",)]


@pytest.fixture(scope="module")
def igt(request):
    """igt(soc) gives the run and its results. The selected subtests all run at the first call."""
    selected = [item.callspec.params for item in request.session.items
                if item.originalname == "test_subtest_passes"]
    runs = {}

    def outcome(soc):
        if soc not in runs:
            # Some subtests must act within a frame, which a busy host could make them miss.
            run = Run(soc, BUILD / "igt" / f"subset-{soc}", virtual_time=True)
            names = [case["name"] for case in selected if case["soc"] == soc] or SUBSET[:1]
            runs[soc] = run, {}
            runs[soc] = run, run.execute(names, jobs=min(os.cpu_count(), 4))
        return runs[soc]

    return outcome


@pytest.mark.parametrize("soc, name", CASES)
def test_subtest_passes(igt, soc, name):
    result = igt(soc)[1].get(name.lower(), MISSING)
    # In another release the subtest may be gone or changed. The next test still judges the kernel.
    if result.status != "Pass" and (other := other_version()):
        pytest.skip(f"{OTHER_IGT}{other.removeprefix('IGT')}: {name} gave {result.status}")
    assert result.status == "Pass", result.log[-6000:]


@pytest.mark.parametrize("soc", EXPECTED)
def test_the_kernel_neither_complained_nor_leaked(igt, soc):
    run, results = igt(soc)
    assert not run.problems
    assert 2 * sum(result.status == "Pass" for result in results.values()) > len(results)


def test_the_script_for_boards_runs_a_list(own):
    guest = own(Model("s5pv210"))
    names = ["core_getversion@basic", "kms_flip@basic-plain-flip"]
    (guest.share / "list").write_text("".join(f"igt@{name}\n" for name in names))
    for folder in "scripts", "igt-tests/rig", "igt-tests/xfails":
        shutil.copytree(TOP / folder, guest.share / folder)

    status, output = guest.attempt("/mnt/scripts/igt-board s5pv210 /tmp /mnt/list")
    assert status == 1 and "holds no IGT tests" in output

    output = guest.run("cd /tmp && LD_PRELOAD=/opt/readable-mmap.so "
                       "/mnt/scripts/igt-board s5pv210 /usr/libexec/igt-gpu-tools /mnt/list")
    assert output.splitlines()[-1] == "2 passed, 0 failed, 0 skipped"
