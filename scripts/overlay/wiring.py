# SPDX-License-Identifier: GPL-2.0
"""The backlight, supply, enable and reset that the command line gives, as overlay source."""

import re
from collections.abc import Mapping

from . import values
from .messages import Refusal
from .socs import Soc
from .tree import Tree

NAMES = ("backlight", "power-supply", "enable-gpios", "reset-gpios")
# 20 kHz is too high to hear.
PWM_PERIOD_NS = 50_000
PWM_FUNCTION, PWM_INVERTED = 2, 1
PIN_FORMS = "a pin such as GPD0_1 or GPB0, with :low or :high for its active level"
LEVELS = {"high": 0, "low": 1, "0": 0, "1": 1}
PIN = re.compile(r"(gp[a-z]\d|mp\d\d|gp[a-z])[-_.( ]+(\d+)\)?|(gp[a-z])(\d+)")
LEVEL = re.compile(r"(?:[:, ]+(?:gpio_)?(?:active[-_])?(low|high|0|1))?")


class Wiring:
    """`paths` gains the nodes that `source` refers to by a label of its own."""

    def __init__(self, given: Mapping[str, str], soc: Soc, tree: Tree) -> None:
        self._soc, self._tree = soc, tree
        self.paths: dict[str, str] = {}
        self.source = ""
        for name, text in given.items():
            if name.endswith("-gpios"):
                value = self._gpio(name, text, active_low=name == "reset-gpios")
            elif text[0] in "/&":
                value = self._existing(name, text)
            else:
                value = self._backlight(text) if name == "backlight" else self._supply(text)
            self.source += f"&panel {{ {name} = <{value}>; }};\n"

    def _gpio(self, name: str, text: str, active_low: bool = False) -> str:
        plain = text.lower().strip("<&>; ").removeprefix("gpio:")
        pin = PIN.match(plain)
        level = pin and LEVEL.fullmatch(plain, pin.end())
        if not pin or not level:
            raise Refusal(f"{name} is {text}, and must be {PIN_FORMS}")
        bank, number = pin[1] or pin[3], int(pin[2] or pin[4])
        if not any(node.name.removesuffix("-gpio-bank") == bank for node in self._tree):
            raise Refusal(f"{name} is {text}, but the tree has no GPIO bank {bank}")
        return f"&{bank} {number} {LEVELS.get(level[1], int(active_low))}"

    def _existing(self, name: str, text: str) -> str:
        if not re.fullmatch(r"/.*|&\w+", text):
            raise Refusal(f"{name} is {text}, and must be a node's path, or & and its label")
        if text[0] == "&":
            return text
        label = f"board_{name.replace('-', '_')}"
        self.paths[label] = text
        return f"&{label}"

    def _add_node(self, name: str, body: str) -> str:
        label = name.replace("-", "_")
        self.source += f"&{{/}} {{ {label}: {name} {{ {body} }}; }};\n"
        return f"&{label}"

    def _supply(self, text: str) -> str:
        gpio = self._gpio("power-supply", text)
        return self._add_node("lcd-supply", f"""
            compatible = "regulator-fixed"; regulator-name = "lcd-supply"; gpio = <{gpio}>;
            {"" if gpio.endswith("1") else "enable-active-high;"}""")

    def _backlight(self, text: str) -> str:
        kind, _, rest = text.lower().partition(":")
        if kind in ("onewire", "one-wire", "1wire"):
            body = f"""compatible = "friendlyarm,onewire-backlight";
                       data-gpios = <{self._gpio("backlight", rest)}>;"""
        elif kind.startswith("pwm"):
            body = self._pwm(text)
        elif PIN.match(text.lower().strip("<&").removeprefix("gpio:")):
            body = f'compatible = "gpio-backlight"; gpios = <{self._gpio("backlight", text)}>;'
        else:
            raise Refusal(f"backlight is {text}, and must be gpio:PIN, pwm:CHANNEL, onewire:PIN, "
                          "or the path of a node in the tree")
        return self._add_node("lcd-backlight", body)

    def _pwm(self, text: str) -> str:
        match = re.fullmatch(r"pwm:?(\d+)(?:[:,]([^:,]*hz))?(?:[:,](low|high))?", text.lower())
        if not match or int(match[1]) >= len(self._soc.pwm_pins):
            raise Refusal(f"backlight is {text}, and must be pwm:CHANNEL, from 0 to "
                          f"{len(self._soc.pwm_pins) - 1}; :1kHz and :low may follow")
        channel, period = int(match[1]), PWM_PERIOD_NS
        if match[2]:
            rate = values.one("the backlight's rate", match[2], values.HERTZ)
            if not 1 <= rate <= 10**6:
                raise Refusal(f"the backlight's rate is {match[2]}, and must be 1 Hz to 1 MHz")
            period = round(10**9 / rate)

        timers = [node for node in self._tree
                  if re.search(r"samsung,\w+-pwm", node.text("compatible"))]
        outputs = {channel}.union(*(node.cells("samsung,pwm-outputs") for node in timers))
        self.source += f"""
            &pwm {{ status = "okay"; #pwm-cells = <3>;
                    samsung,pwm-outputs = <{" ".join(map(str, sorted(outputs)))}>; }};
            &{self._soc.pin_controller} {{ lcd_backlight_pin: lcd-backlight-pins {{
                samsung,pins = "{self._soc.pwm_pins[channel]}";
                samsung,pin-function = <{PWM_FUNCTION}>; }}; }};\n"""

        # A pin has one owner, and the timer's own node may have set this one up already.
        groups = (group for node in timers for group, _ in self._tree.references(node, "pinctrl-0"))
        is_set_up = any(group and self._soc.pwm_pins[channel] in group.strings("samsung,pins")
                        for group in groups)
        return f"""compatible = "pwm-backlight";
            pwms = <&pwm {channel} {period} {PWM_INVERTED if match[3] == "low" else 0}>;
            brightness-levels = <0 255>; num-interpolated-steps = <255>;
            default-brightness-level = <255>;
            {"" if is_set_up else 'pinctrl-0 = <&lcd_backlight_pin>; pinctrl-names = "default";'}"""
