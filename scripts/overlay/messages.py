# SPDX-License-Identifier: GPL-2.0
"""What the tool says on standard error."""

import sys
from collections.abc import Iterable


class Refusal(Exception):
    """The input cannot be used. The tool prints the text, writes nothing, and exits with 1."""


def warn(text: str) -> None:
    print(f"s3c-drm-overlay: {text}", file=sys.stderr)


def either(choices: Iterable[object]) -> str:
    """Join as "a, b or c"."""
    *first, last = map(str, choices)
    return f"{', '.join(first)} or {last}" if first else last
