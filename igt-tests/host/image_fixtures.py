# SPDX-License-Identifier: GPL-2.0
"""Images for the tests of boards/."""

import pytest

from rig.boards.catalog import build_image


@pytest.fixture(scope="session")
def image_of(tmp_path_factory):
    """Runs `make image` in a build folder of this worker's own, so no other replaces the files."""
    build = str(tmp_path_factory.mktemp("images"))
    return lambda board, panel, **variables: build_image(board, panel, S3C_BUILD=build, **variables)
