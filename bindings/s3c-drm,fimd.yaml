# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/s3c-drm,fimd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung FIMD, as s3c-drm reads it

maintainers:
  - The s3c-drm project <s3c-drm@example.invalid>

description:
  This stands in for the kernel's samsung,fimd.yaml. It adds memory-region, an
  output on port@0, port or inside ports, sclk_parent, and samsung,sysreg on the
  S3C6410.

allOf:
  - $ref: s3c-drm,controller-common.yaml#

properties:
  compatible:
    enum:
      - samsung,exynos4210-fimd
      - samsung,s3c6400-fimd
      - samsung,s5pv210-fimd

  clocks:
    minItems: 2
    items:
      - description: Source of the pixel clock
      - description: Bus clock
      - description:
          The input to select on the mux that feeds sclk_fimd's divider. It is
          for Exynos4, whose mux has no ID to put into assigned-clocks.

  clock-names:
    minItems: 2
    items:
      - const: sclk_fimd
      - const: fimd
      - const: sclk_parent

  interrupts:
    minItems: 1
    maxItems: 3

  interrupt-names:
    description:
      RGB needs vsync, and counts underflows if there is fifo. i80 needs lcd_sys.
    minItems: 1
    maxItems: 3
    items:
      enum: [fifo, vsync, lcd_sys]
    contains:
      enum: [vsync, lcd_sys]

  i80-if-timings:
    type: object
    description:
      Selects the i80 interface, for an s3c-drm,i80-panel. Each phase of a bus
      word lasts one clock more than its value.
    patternProperties:
      '^(cs-setup|wr-setup|wr-active|wr-hold)$':
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The default is 1 for wr-active, and 0 for the others.
        maximum: 15
    additionalProperties: false

  iommus:
    maxItems: 1

  power-domains:
    maxItems: 1

  samsung,sysreg:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The syscon that routes the FIMD to the pins; the system registers on
      Exynos4, the modem interface on S3C6410. Without it the route is left to
      the boot loader. The S5PV210 needs none, as its switch lies in the clock
      controller.

required:
  - compatible
  - clocks
  - clock-names
  - interrupts
  - interrupt-names

unevaluatedProperties: false

examples:
  - |
    fimd@77100000 {
        compatible = "samsung,s3c6400-fimd";
        reg = <0x77100000 0x1000>;
        interrupts = <29>, <30>;
        interrupt-names = "fifo", "vsync";
        clocks = <&clocks 96>, <&clocks 41>;
        clock-names = "sclk_fimd", "fimd";
        memory-region = <&lcd_pool>;
        samsung,sysreg = <&modem_interface>;

        port {
            endpoint {
                remote-endpoint = <&panel_in>;
            };
        };
    };
