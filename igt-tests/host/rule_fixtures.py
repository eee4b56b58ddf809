# SPDX-License-Identifier: GPL-2.0
"""What the tests of the model's rules share."""

import re


def assert_broken(guest, report):
    reports = [text.removeprefix("s3c-model: VIOLATION ") for text in guest.complaints()]
    assert any(re.match(report, text) for text in reports), reports
    assert guest.get("violations")
