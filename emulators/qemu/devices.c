// SPDX-License-Identifier: GPL-2.0
/*
 * QEMU's Exynos4210 devices, which the older SoCs have too; a touch controller for their I2C
 * buses; and what all machines share.
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "cpu.h"
#include "exec/address-spaces.h"
#include "hw/irq.h"
#include "hw/qdev-properties.h"
#include "hw/qdev-properties-system.h"
#include "hw/sd/sdhci.h"
#include "sysemu/blockdev.h"
#include "sysemu/sysemu.h"

#include "devices.h"
#include "fimd.h"

#define MAX_UARTS		4
#define UCON			0x04
#define UCON_RX_TIMEOUT		BIT(7)
#define UTXH			0x20

#define TCON			0x08
#define TCON_TIMER4_START	BIT(20)
#define TCON_TIMER4_LOAD	BIT(21)

/* The registers of the external interrupts, from the start of a GPIO block. Each has 8 lines. */
#define EINTS			0xf00
#define EINT_MASK(line)		((line) / 8 * 4)
#define EINT_PEND(line)		(0x40 + EINT_MASK(line))

#define TYPE_FT5X06		"ft5x06"
#define FT5X06_ADDRESS		0x38
#define FT5X06_FIRST_POINT	3
#define FT5X06_POINTS_END	0x40

/* As QEMU's Exynos4210 has them. */
#define SDHCI_CAPABILITIES	0x05e80080

/**
 * struct ft5x06 - a FocalTech touch controller that sees one finger
 * @parent: The device on the bus.
 * @regs: Its registers.
 * @pointer: The register that the next byte belongs to.
 * @addressed: This transfer has set @pointer.
 * @line: The external interrupt that it raises.
 * @irq: That line's input of the interrupt controller.
 */
struct ft5x06 {
	I2CSlave parent;
	uint8_t regs[256], pointer;
	bool addressed;
	unsigned int line;
	qemu_irq irq;
};

static GSList *touchscreens;
static struct block *eints;
static struct block *uarts[MAX_UARTS];
static unsigned int num_uarts;
static bool (*uart_has_baud_clock)(unsigned int n, uint32_t ucon);
static uint64_t ram_base;

static SysBusDevice *realize(DeviceState *device)
{
	sysbus_realize_and_unref(SYS_BUS_DEVICE(device), &error_fatal);

	return SYS_BUS_DEVICE(device);
}

SysBusDevice *device_new(const char *type)
{
	return realize(qdev_new(type));
}

static void uart_write(struct block *uart, hwaddr offset, uint32_t value)
{
	unsigned int n = 0;

	while (uarts[n] != uart)
		n++;

	REG(uart, offset) = value;
	if (offset == UTXH && uart_has_baud_clock && !uart_has_baud_clock(n, REG(uart, UCON)))
		return;

	/* With the timeout on, QEMU can leave input in the FIFO and raise no interrupt. */
	block_write_inner(uart, offset, offset == UCON ? value & ~UCON_RX_TIMEOUT : value);
}

/* Call it for each UART in turn. One whose baud clock is off sends nothing. */
void uart_wrap(hwaddr base, SysBusDevice *device, struct gate gate,
	       bool (*has_baud_clock)(unsigned int n, uint32_t ucon))
{
	struct block *uart = block_wrap("uart", base, device);

	uart->gate = gate;
	uart->write = uart_write;
	uart_has_baud_clock = has_baud_clock;
	uarts[num_uarts++] = uart;
}

SysBusDevice *uart_new(unsigned int n, unsigned int fifo_size, qemu_irq irq)
{
	DeviceState *uart = qdev_new("exynos4210.uart");

	qdev_prop_set_chr(uart, "chardev", serial_hd(n));
	qdev_prop_set_uint32(uart, "rx-size", fifo_size);
	qdev_prop_set_uint32(uart, "tx-size", fifo_size);
	sysbus_connect_irq(realize(uart), 0, irq);

	return SYS_BUS_DEVICE(uart);
}

/* U-Boot starts timer 4 before it loads it, and QEMU's timer would then never run. */
static void pwm_write(struct block *pwm, hwaddr offset, uint32_t value)
{
	if (offset == TCON && value & TCON_TIMER4_LOAD)
		block_write_inner(pwm, offset, value & ~TCON_TIMER4_START);
	block_write_inner(pwm, offset, value);
}

void pwm_new(hwaddr base, struct gate gate, double pclk_hz, const qemu_irq irqs[5])
{
	SysBusDevice *device = device_new("exynos4210.pwm");
	struct block *pwm = block_wrap("pwm", base, device);

	exynos4210_pwm_hz = pclk_hz;
	pwm->gate = gate;
	pwm->write = pwm_write;
	for (int i = 0; i < 5; i++)
		sysbus_connect_irq(device, i, irqs[i]);
}

/* The card is that of -drive if=sd,index=@n, if there is one. */
void sdhci_new(unsigned int n, hwaddr base, struct gate gate, qemu_irq irq)
{
	DeviceState *host = qdev_new(TYPE_S3C_SDHCI), *card = qdev_new(TYPE_SD_CARD);
	DriveInfo *drive = drive_get(IF_SD, 0, n);

	qdev_prop_set_uint64(host, "capareg", SDHCI_CAPABILITIES);
	sysbus_connect_irq(realize(host), 0, irq);
	block_wrap("sdhci", base, SYS_BUS_DEVICE(host))->gate = gate;

	qdev_prop_set_drive(card, "drive", drive ? blk_by_legacy_dinfo(drive) : NULL);
	qdev_realize_and_unref(card, qdev_get_child_bus(host, "sd-bus"), &error_fatal);
}

/* Maps one of QEMU's devices that has one block of registers and one interrupt. */
DeviceState *device_add(const char *type, hwaddr base, struct gate gate, qemu_irq irq)
{
	SysBusDevice *device = device_new(type);

	block_wrap(type, base, device)->gate = gate;
	sysbus_connect_irq(device, 0, irq);

	return DEVICE(device);
}

static int ft5x06_event(I2CSlave *slave, enum i2c_event event)
{
	container_of(slave, struct ft5x06, parent)->addressed = false;

	return 0;
}

static int ft5x06_send(I2CSlave *slave, uint8_t byte)
{
	struct ft5x06 *chip = container_of(slave, struct ft5x06, parent);

	if (chip->addressed)
		chip->regs[chip->pointer++] = byte;
	else
		chip->pointer = byte;
	chip->addressed = true;

	return 0;
}

static uint8_t ft5x06_recv(I2CSlave *slave)
{
	struct ft5x06 *chip = container_of(slave, struct ft5x06, parent);

	return chip->regs[chip->pointer++];
}

static void ft5x06_class_init(ObjectClass *class, void *data)
{
	I2C_SLAVE_CLASS(class)->event = ft5x06_event;
	I2C_SLAVE_CLASS(class)->send = ft5x06_send;
	I2C_SLAVE_CLASS(class)->recv = ft5x06_recv;
}

static const TypeInfo types[] = { {
	.name = TYPE_FT5X06,
	.parent = TYPE_I2C_SLAVE,
	.instance_size = sizeof(struct ft5x06),
	.class_init = ft5x06_class_init,
} };
DEFINE_TYPES(types)

static void eints_update(void)
{
	for (GSList *item = touchscreens; item; item = item->next) {
		struct ft5x06 *chip = item->data;

		qemu_set_irq(chip->irq, BITS(eints, EINT_PEND(chip->line), chip->line % 8, 1) &&
			     !BITS(eints, EINT_MASK(chip->line), chip->line % 8, 1));
	}
}

static void eints_write(struct block *block, hwaddr offset, uint32_t value)
{
	REG(block, offset) = offset >= EINT_PEND(0) ? REG(block, offset) & ~value : value;
	eints_update();
}

/* Adds an FT5x06 to a bus, with its interrupt on a line of the GPIO block at @gpio_base. */
void touchscreen_new(I2CBus *bus, hwaddr gpio_base, unsigned int line, qemu_irq irq)
{
	I2CSlave *slave = i2c_slave_create_simple(bus, TYPE_FT5X06, FT5X06_ADDRESS);
	struct ft5x06 *chip = container_of(slave, struct ft5x06, parent);

	if (!eints) {
		eints = block_new("eints", gpio_base + EINTS, 0x80);
		eints->write = eints_write;
		for (int i = 0; i < 32; i += 8)
			REG(eints, EINT_MASK(i)) = 0xff;
	}
	/* All ones mark a point that is not in use. */
	memset(chip->regs + FT5X06_FIRST_POINT, 0xff, FT5X06_POINTS_END - FT5X06_FIRST_POINT);
	chip->line = line;
	chip->irq = irq;
	touchscreens = g_slist_prepend(touchscreens, chip);
}

/* The value is the chip's own form of a point: the event from bit 30, x from 16, and y. */
static void set_touch(Object *machine, Visitor *visitor, const char *name, void *opaque,
		      Error **error)
{
	uint32_t point;

	if (!visit_type_uint32(visitor, name, &point, error))
		return;

	for (GSList *item = touchscreens; item; item = item->next) {
		struct ft5x06 *chip = item->data;

		stl_be_p(chip->regs + FT5X06_FIRST_POINT, point);
		REG(eints, EINT_PEND(chip->line)) |= BIT(chip->line % 8);
	}
	eints_update();
}

/* The usual layout of a PLL's control register: input * M / P / 2^S. */
double pll_hz(uint32_t con, double input_hz)
{
	return input_hz * extract32(con, 16, 10) / extract32(con, 8, 6) / BIT(extract32(con, 0, 3));
}

/* A machine is an SoC. The board's RAM comes from -m and the option ram-base. */
void machine_describe(MachineClass *mc, const char *text, void (*init)(struct MachineState *ms))
{
	mc->desc = text;
	mc->init = init;
	mc->default_ram_id = "ram";
	/* A device that the machine lacks reads as zeroes. */
	mc->ignore_memory_transaction_failures = true;
	object_class_property_add_uint64_ptr(OBJECT_CLASS(mc), "ram-base", &ram_base,
					     OBJ_PROP_FLAG_READWRITE);
	object_class_property_add_uint64_ptr(OBJECT_CLASS(mc), "pixel-clock", &fimd_pixel_clock,
					     OBJ_PROP_FLAG_READ);
	object_class_property_add_uint64_ptr(OBJECT_CLASS(mc), "frames", &fimd_frames,
					     OBJ_PROP_FLAG_READ);
	object_class_property_add(OBJECT_CLASS(mc), "touch", "uint32", NULL, set_touch, NULL, NULL);
}

/* QEMU then starts the kernel as the vendors' boot loaders do: with ATAGs and no tree. */
void machine_boot(MachineState *machine, struct arm_boot_info *info)
{
	memory_region_add_subregion(get_system_memory(), ram_base, machine->ram);
	info->loader_start = ram_base;
	info->ram_size = machine->ram_size;
	arm_load_kernel(ARM_CPU(first_cpu), machine, info);
}
