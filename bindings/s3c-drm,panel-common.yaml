# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/s3c-drm,panel-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: What the RGB, i80 and STN panels share

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: |
  On:  power-supply, enable-gpios, prepare delay, video, enable delay, backlight.
  Off: backlight, disable delay, video, enable-gpios, power-supply, unprepare delay.

select: false

allOf:
  - $ref: /schemas/display/panel/panel-common.yaml#

properties:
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
          inside that range if it can, and is otherwise slower. With one rate,
          it is the nearest that is at most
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

  reset-gpios:
    description:
      Asserted while the panel is off, so usually GPIO_ACTIVE_LOW. It is released
      after the prepare delay, and 120 ms before the video starts.
    maxItems: 1

  backlight: true
  enable-gpios: true
  height-mm: true
  label: true
  port: true
  power-supply: true
  rotation: true
  width-mm: true

required:
  - panel-timing
  - port

additionalProperties: true
