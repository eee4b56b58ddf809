# SPDX-License-Identifier: GPL-2.0
"""Ties the tests to the commands that the manual prints."""

import re

from .paths import TOP


def documented(text: str, name: str = "programs.md") -> str:
    """Return `text`, which the page must give, however it breaks the lines."""
    page = (TOP / "docs" / name).read_text().replace("\\\n", " ")
    assert " ".join(text.split()) in " ".join(page.split()), f"docs/{name} lacks: {text}"
    return text


def blocks(name: str, language: str) -> list[str]:
    """The page's fenced blocks in that language."""
    return re.findall(f"^```{language}\n(.*?)^```", (TOP / "docs" / name).read_text(), re.S | re.M)
