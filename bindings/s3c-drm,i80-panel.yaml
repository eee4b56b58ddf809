# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/s3c-drm,i80-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: MIPI DCS panel on a FIMD's i80 bus

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: |
  A panel with its own controller and memory. The FIMD's node needs an
  i80-if-timings child. The reset ends after the prepare delay, and the commands
  follow it.

  In panel-timing, clock-frequency is the clock that i80-if-timings counts. The
  back porches are the picture's offsets in the panel's memory, and the other
  porches and the syncs are 0.

select:
  properties:
    compatible:
      contains:
        const: s3c-drm,i80-panel
  required:
    - compatible

allOf:
  - $ref: s3c-drm,panel-common.yaml#

properties:
  compatible:
    oneOf:
      - const: s3c-drm,i80-panel
      - items:
          - {}
          - const: s3c-drm,i80-panel

  data-mapping:
    description: 16 or 18 data lines, or 8 or 9 with two words to a pixel.
    enum: [rgb565, rgb666, rgb565-2x8, rgb666-2x9]
    default: rgb565

  firmware-name:
    description:
      The set-up commands, in the format of panel-mipi-dbi. The default is the
      first compatible with ".bin".
    maxItems: 1

  chip-select:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The FIMD's chip select that the panel is wired to, main or sub.
    enum: [0, 1]
    default: 0

  te-gpios:
    description:
      The panel's tearing-effect output, on a pin that can interrupt. Each frame
      then starts when this line becomes active.
    maxItems: 1

unevaluatedProperties: false

examples:
  - |
    panel {
        compatible = "s3c-drm,i80-panel";
        data-mapping = "rgb565-2x8";
        firmware-name = "st7789v.bin";
        reset-gpios = <&gpio 5 1>;

        panel-timing {
            clock-frequency = <34560000>;
            hactive = <240>;
            hfront-porch = <0>;
            hsync-len = <0>;
            hback-porch = <0>;
            vactive = <240>;
            vfront-porch = <0>;
            vsync-len = <0>;
            vback-porch = <80>;
        };

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
