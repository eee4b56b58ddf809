# SPDX-License-Identifier: GPL-2.0
"""Ties the tests of programs to docs/programs.md."""

from .paths import TOP


def documented(text: str) -> str:
    """Return `text`, which the page must give, however it breaks the lines."""
    page = (TOP / "docs/programs.md").read_text().replace("\\\n", " ")
    assert " ".join(text.split()) in " ".join(page.split()), f"docs/programs.md lacks: {text}"
    return text
