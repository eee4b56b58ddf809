/* SPDX-License-Identifier: GPL-2.0 */
/* A block of 32-bit registers, from which every device of these machines is made. */
#ifndef S3C_BLOCK_H
#define S3C_BLOCK_H

#include "exec/memory.h"
#include "hw/sysbus.h"

/* A bit of a clock controller's register that must be set while a block is accessed. */
struct gate {
	const struct block *controller;
	hwaddr offset;
	unsigned int bit;
};

/**
 * struct block - registers that read back what was written, unless a hook says otherwise
 * @region: The block's place on the bus.
 * @inner: The registers of one of QEMU's devices that the hooks may use, or NULL.
 * @gate: The block's bus clock. With no controller, the clock is always on.
 * @unclocked: An access without that clock has been reported.
 * @read: Replaces the plain read, if set.
 * @write: Replaces the plain write, if set.
 * @size: The width in bytes of the access that a hook is serving.
 * @regs: The values.
 */
struct block {
	MemoryRegion region;
	MemoryRegion *inner;
	struct gate gate;
	bool unclocked;
	uint32_t (*read)(struct block *block, hwaddr offset);
	void (*write)(struct block *block, hwaddr offset, uint32_t value);
	unsigned int size;
	uint32_t regs[];
};

/* A register's value when the boot loader starts Linux. A list ends with a value of 0. */
struct preset {
	hwaddr offset;
	uint32_t value;
};

#define REG(block, offset)			((block)->regs[(offset) / 4])
#define BITS(block, offset, lsb, length)	extract32(REG(block, offset), lsb, length)

struct block *block_new(const char *name, hwaddr base, hwaddr size);
struct block *block_wrap(const char *name, hwaddr base, SysBusDevice *device);
void block_preset(struct block *block, const struct preset *presets);
uint32_t block_read_inner(struct block *block, hwaddr offset);
void block_write_inner(struct block *block, hwaddr offset, uint32_t value);
bool gate_is_open(const struct gate *gate);

#endif
