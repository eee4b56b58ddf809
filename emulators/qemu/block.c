// SPDX-License-Identifier: GPL-2.0
/* A block of 32-bit registers, which reports an access while its bus clock is gated. */

#include "qemu/osdep.h"
#include "qemu/error-report.h"
#include "exec/address-spaces.h"

#include "block.h"

bool gate_is_open(const struct gate *gate)
{
	return !gate->controller || BITS(gate->controller, gate->offset, gate->bit, 1);
}

static void begin_access(struct block *block, hwaddr offset, unsigned int size)
{
	block->size = size;
	if (gate_is_open(&block->gate) || block->unclocked)
		return;

	block->unclocked = true;
	error_report("%s+%#" HWADDR_PRIx " is accessed while its clock is gated",
		     memory_region_name(&block->region), offset);
}

static uint64_t block_read(void *opaque, hwaddr offset, unsigned int size)
{
	struct block *block = opaque;

	begin_access(block, offset, size);

	return block->read ? block->read(block, offset) : REG(block, offset);
}

static void block_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	struct block *block = opaque;

	begin_access(block, offset, size);
	if (block->write)
		block->write(block, offset, value);
	else
		REG(block, offset) = value;
}

static const MemoryRegionOps block_ops = { .read = block_read, .write = block_write };

/* The block hides whatever QEMU already has at that address. */
struct block *block_new(const char *name, hwaddr base, hwaddr size)
{
	struct block *block = g_malloc0(sizeof(*block) + size);

	memory_region_init_io(&block->region, NULL, &block_ops, block, name, size);
	memory_region_add_subregion_overlap(get_system_memory(), base, &block->region, 1);
	block->size = 4;

	return block;
}

uint32_t block_read_inner(struct block *block, hwaddr offset)
{
	uint64_t value = 0;

	memory_region_dispatch_read(block->inner, offset, &value, size_memop(block->size),
				    MEMTXATTRS_UNSPECIFIED);

	return value;
}

void block_write_inner(struct block *block, hwaddr offset, uint32_t value)
{
	memory_region_dispatch_write(block->inner, offset, value, size_memop(block->size),
				     MEMTXATTRS_UNSPECIFIED);
}

/* A block that passes every access on to @device, until its hooks are changed. */
struct block *block_wrap(const char *name, hwaddr base, SysBusDevice *device)
{
	MemoryRegion *inner = sysbus_mmio_get_region(device, 0);
	struct block *block = block_new(name, base, memory_region_size(inner));

	block->inner = inner;
	block->read = block_read_inner;
	block->write = block_write_inner;

	return block;
}

void block_preset(struct block *block, const struct preset *presets)
{
	for (; presets->value; presets++)
		REG(block, presets->offset) = presets->value;
}
