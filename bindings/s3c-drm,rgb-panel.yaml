# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/s3c-drm,rgb-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Parallel RGB panel with a power sequence

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: |
  A panel that needs no commands, only power and a video signal.

  On:  power-supply, enable-gpios, prepare delay, video, enable delay, backlight.
  Off: backlight, disable delay, video, enable-gpios, power-supply, unprepare delay.

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#

properties:
  compatible:
    const: s3c-drm,rgb-panel

  data-mapping:
    description: The colour bits that reach the glass.
    enum: [rgb888, rgb666, rgb565]
    default: rgb888

  prepare-delay-ms:
    description: From power on to the start of video.
    maximum: 5000
    default: 0

  enable-delay-ms:
    description: From the start of video to backlight on.
    maximum: 5000
    default: 0

  disable-delay-ms:
    description: From backlight off to the end of video.
    maximum: 5000
    default: 0

  unprepare-delay-ms:
    description: The least time that power stays off.
    maximum: 5000
    default: 0

  panel-timing:
    type: object
    properties:
      clock-frequency:
        description:
          With a minimum, a typical and a maximum rate, the pixel clock stays
          inside that range. With one rate, it is the nearest that is at most
          10 % faster.
        oneOf:
          - items:
              - items:
                  - description: The one rate
          - items:
              - items:
                  - description: Minimum
                  - description: Typical
                  - description: Maximum

  backlight: true
  enable-gpios: true
  height-mm: true
  label: true
  port: true
  power-supply: true
  rotation: true
  width-mm: true

required:
  - compatible
  - panel-timing
  - port

additionalProperties: false

examples:
  - |
    panel {
        compatible = "s3c-drm,rgb-panel";
        data-mapping = "rgb666";
        power-supply = <&lcd_3v3>;
        backlight = <&backlight>;
        enable-delay-ms = <200>;
        rotation = <180>;

        panel-timing {
            clock-frequency = <8000000 9000000 12000000>;
            hactive = <480>;
            hfront-porch = <2>;
            hsync-len = <41>;
            hback-porch = <2>;
            vactive = <272>;
            vfront-porch = <2>;
            vsync-len = <10>;
            vback-porch = <2>;
        };

        port {
            endpoint {
                remote-endpoint = <&lcd_out>;
            };
        };
    };
