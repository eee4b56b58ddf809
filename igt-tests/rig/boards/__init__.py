# SPDX-License-Identifier: GPL-2.0
"""Boots the boards' own images on emulators of their SoCs. See docs/board-emulators.md."""
