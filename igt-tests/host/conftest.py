# SPDX-License-Identifier: GPL-2.0
"""Guests for the tests. Each *_fixtures.py adds fixtures."""

import contextlib
from pathlib import Path

import pytest

from rig import rigs, verdict
from rig.kms import Kms

# The one shared guest that is running, by name: an idle one still draws frames.
running = {}


def rig_of(item):
    return item.callspec.params.get("guest") if hasattr(item, "callspec") else None


def stop_shared_guest():
    while running:
        running.popitem()[1].close()


@pytest.fixture
def guest(request):
    """A shared guest with the driver loaded, for each name in the test's `rigs` mark.

    Leave it as it was. If the test fails, the next one gets a new guest.
    """
    if request.param not in running:
        running[request.param] = rigs.start(request.param)
        running[request.param].check()
    yield running[request.param]
    running[request.param].check()


@pytest.fixture
def kms(guest):
    """The master of the shared guest's card."""
    with Kms(guest) as client:
        yield client


@pytest.fixture
def own():
    """own(Model(...)) gives a guest to this test alone, checks its log, and stops it."""
    with contextlib.ExitStack() as stack:
        def adopt(guest):
            stack.enter_context(guest)
            stack.callback(lambda: guest.alive and guest.check())
            return guest

        yield adopt


def pytest_configure(config):
    for path in sorted(Path(__file__).parent.glob("*_fixtures.py")):
        config.pluginmanager.import_plugin(path.stem)


def pytest_generate_tests(metafunc):
    if mark := metafunc.definition.get_closest_marker("rigs"):
        metafunc.parametrize("guest", mark.args, indirect=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Boot each shared guest, and each module's own, once and in one worker."""
    items[:] = [item for item in items if all(
        mark.args[0](item.callspec.params) for mark in item.iter_markers("only_on"))]
    items.sort(key=lambda item: (*rigs.RIGS, None).index(rig_of(item)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(rig_of(item) or item.path.stem))


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item, nextitem):
    yield
    if item.nodeid in verdict.failed or rig_of(nextitem) != rig_of(item):
        stop_shared_guest()


def pytest_sessionfinish():
    stop_shared_guest()
