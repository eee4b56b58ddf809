# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/samsung,s3c2440-sdi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SD host of the S3C2440

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: For dt-check alone. Linux 6.1 has this binding only as text.

allOf:
  - $ref: /schemas/mmc/mmc-controller.yaml#

properties:
  compatible:
    const: samsung,s3c2440-sdi

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1

  clocks:
    maxItems: 1

  clock-names:
    items:
      - const: sdi

required: [compatible, reg, interrupts, clocks, clock-names]

unevaluatedProperties: false
