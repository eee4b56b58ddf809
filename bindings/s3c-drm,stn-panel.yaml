# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/s3c-drm,stn-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: STN panel on an S3C2410 or S3C2440

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: |
  enable-gpios is the panel's display-on pin. It is switched together with the
  backlight, so that the glass is never driven without the signals.

  In panel-timing, clock-frequency is the shift clock. The horizontal porches
  and sync count periods of HCLK, and the vertical ones are 0. The front porch is
  lengthened if the three add up to less than 160.

allOf:
  - $ref: s3c-drm,panel-common.yaml#

properties:
  compatible:
    const: s3c-drm,stn-panel

  data-mapping:
    description:
      The kind of glass, and the number of data lines. The last two are dual scan,
      with four lines for each half of the screen.
    enum: [mono-4, mono-8, color-4, color-8, mono-4x2, color-4x2]

  negative-mode:
    type: boolean
    description: On this mono panel a driven pixel is light, not dark.

  ac-bias-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The AC bias, VM, toggles after so many lines, or with 0 after each frame.
    maximum: 255
    default: 0

required:
  - compatible
  - data-mapping

unevaluatedProperties: false

examples:
  - |
    panel {
        compatible = "s3c-drm,stn-panel";
        data-mapping = "mono-4";
        ac-bias-lines = <13>;

        panel-timing {
            clock-frequency = <1500000>;
            hactive = <320>;
            hfront-porch = <128>;
            hsync-len = <16>;
            hback-porch = <16>;
            vactive = <240>;
            vfront-porch = <0>;
            vsync-len = <0>;
            vback-porch = <0>;
            hsync-active = <1>;
            vsync-active = <1>;
        };

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
