# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/davicom,dm9000.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Davicom DM9000 Ethernet controller

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description: For dt-check alone. Linux 6.1 has this binding only as text.

properties:
  compatible:
    const: davicom,dm9000

  reg:
    items:
      - description: The address port
      - description: The data port

  interrupts:
    maxItems: 1

  davicom,no-eeprom:
    description: The chip has no EEPROM for its address.
    type: boolean

  local-mac-address: true
  reg-io-width: true

  samsung,srom-timing:
    description: The static bus's own schema checks it.
    $ref: /schemas/types.yaml#/definitions/uint32-array

  vcc-supply: true

required: [compatible, reg, interrupts]

additionalProperties: false
