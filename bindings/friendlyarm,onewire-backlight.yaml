# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/friendlyarm,onewire-backlight.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Backlight, touch and keys of FriendlyARM's panels

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description:
  A microcontroller on the panel sets the backlight, reads the resistive
  touchscreen or the keys, and tells which panel it is, over one wire at
  9600 bit/s. The protocol is not Dallas 1-Wire. Newer panels carry the same
  bytes over I2C; the node is then a child of that bus.

allOf:
  - $ref: /schemas/input/touchscreen/touchscreen.yaml#

properties:
  compatible:
    const: friendlyarm,onewire-backlight

  reg:
    const: 0x2f

  interrupts:
    description: On I2C, the falling edge at pen down. Without it, touch is polled.
    maxItems: 1

  data-gpios:
    description:
      The wire. It is switched from a timer, so it must not sleep. On I2C, it
      is used if the panel does not answer there.
    maxItems: 1

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 127
    default: 127

  friendlyarm,capacitive-touch:
    description:
      The panel's touchscreen has a controller of its own, so there is no
      resistive one to poll. The S701 and S702 are known by their type.
    type: boolean

required:
  - compatible

anyOf:
  - required: [data-gpios]
  - required: [reg]

unevaluatedProperties: false

examples:
  - |
    backlight {
        compatible = "friendlyarm,onewire-backlight";
        data-gpios = <&gpx1 2 0>;
        default-brightness = <100>;
        touchscreen-inverted-y;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        backlight@2f {
            compatible = "friendlyarm,onewire-backlight";
            reg = <0x2f>;
            interrupts = <6 2>;
        };
    };
