// SPDX-License-Identifier: GPL-2.0
/* The PL192 interrupt controllers of the S3C6410 and S5PV210, without vectors or FIQ. */

#include "qemu/osdep.h"
#include "qemu/units.h"
#include "hw/irq.h"

#include "block.h"
#include "vic.h"

#define IRQ_STATUS	0x00
#define RAW_STATUS	0x08
#define ENABLE		0x10
#define ENABLE_CLEAR	0x14
#define SOFT		0x18
#define SOFT_CLEAR	0x1c

#define MAX_VICS	4

static const struct preset amba_id[] = { { 0xfe0, 0x92 }, { 0xfe4, 0x11 }, { 0xfe8, 0x04 }, {} };

static struct block *vics[MAX_VICS];
static qemu_irq cpu_irq;

static void vic_update(struct block *vic)
{
	bool pending = false;

	REG(vic, IRQ_STATUS) = (REG(vic, RAW_STATUS) | REG(vic, SOFT)) & REG(vic, ENABLE);
	for (int i = 0; i < MAX_VICS && vics[i]; i++)
		pending |= !!REG(vics[i], IRQ_STATUS);
	qemu_set_irq(cpu_irq, pending);
}

static void vic_write(struct block *vic, hwaddr offset, uint32_t value)
{
	if (offset == ENABLE || offset == SOFT)
		REG(vic, offset) |= value;
	else if (offset == ENABLE_CLEAR || offset == SOFT_CLEAR)
		REG(vic, offset - 4) &= ~value;
	vic_update(vic);
}

static void vic_set_input(void *opaque, int line, int level)
{
	struct block *vic = opaque;

	REG(vic, RAW_STATUS) = deposit32(REG(vic, RAW_STATUS), line, 1, !!level);
	vic_update(vic);
}

qemu_irq vic_input(unsigned int vic, unsigned int line)
{
	return qemu_allocate_irq(vic_set_input, vics[vic], line);
}

void vic_init(hwaddr base, unsigned int count, qemu_irq output)
{
	cpu_irq = output;
	for (int i = 0; i < count; i++) {
		vics[i] = block_new("vic", base + i * MiB, 4 * KiB);
		vics[i]->write = vic_write;
		block_preset(vics[i], amba_id);
	}
}
