# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/samsung,s3c2410-lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung S3C2410 and S3C2440 LCD controller

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description:
  One layer, for TFT and STN panels. A buffer must lie inside one aligned 4 MB
  bank, and a flip to another bank restarts the controller, so give it a
  memory-region that starts on a bank. Above 480x272 it needs two banks, one of
  them for fb0.

allOf:
  - $ref: s3c-drm,controller-common.yaml#

properties:
  compatible:
    enum:
      - samsung,s3c2410-lcd
      - samsung,s3c2440-lcd

  clocks:
    items:
      - description: HCLK, which also makes the pixel clock

  clock-names:
    const: lcd

  interrupts:
    maxItems: 1

  samsung,invert-pwren:
    type: boolean
    description: LCD_PWREN is low while the panel is to be powered.

required:
  - compatible
  - clocks
  - clock-names
  - interrupts

unevaluatedProperties: false

examples:
  - |
    lcd-controller@4d000000 {
        compatible = "samsung,s3c2440-lcd";
        reg = <0x4d000000 0x1000>;
        interrupts = <0 0 16 3>;
        clocks = <&clocks 32>;
        clock-names = "lcd";
        memory-region = <&lcd_pool>;
        samsung,invert-pwren;

        port {
            endpoint {
                remote-endpoint = <&panel_in>;
            };
        };
    };
