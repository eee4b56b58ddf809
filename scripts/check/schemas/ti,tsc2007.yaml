# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/ti,tsc2007.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TI TSC2007 resistive touch controller

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: For dt-check alone. Linux 6.1 has this binding only as text.

properties:
  compatible:
    const: ti,tsc2007

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1

  ti,x-plate-ohms:
    description: The resistance of the touchscreen's X plate.

required: [compatible, reg, interrupts, "ti,x-plate-ohms"]

additionalProperties: false
