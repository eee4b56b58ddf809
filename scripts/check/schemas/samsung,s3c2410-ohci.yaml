# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/samsung,s3c2410-ohci.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: USB host of the S3C24xx and S3C6410

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: For dt-check alone. Linux 6.1 has this binding only as text.

properties:
  compatible:
    const: samsung,s3c2410-ohci

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1

  clocks:
    maxItems: 2

  clock-names:
    items:
      - const: usb-bus-host
      - const: usb-host

required: [compatible, reg, interrupts, clocks, clock-names]

additionalProperties: false
