# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/s3c-drm,controller-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: What the FIMD and the S3C24xx LCD controller share

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

select: false

properties:
  reg:
    maxItems: 1

  memory-region:
    description:
      A shared-dma-pool that every buffer is taken from. Behind an IOMMU it must
      be reusable, or it is left unused.
    maxItems: 1

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: The output, to a panel or a bridge.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

  display-timings:
    $ref: /schemas/display/panel/display-timings.yaml#
    description: The modes of a panel that has no node of its own.

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

  samsung,invert-vclk:
    type: boolean
    description: The board inverts the pixel clock.

  samsung,invert-vden:
    type: boolean
    description: The board inverts data enable.

patternProperties:
  '^port@[0-4]$':
    $ref: /schemas/graph.yaml#/properties/port
    description: The output is port 3, or else port 0.

required:
  - reg

additionalProperties: true
