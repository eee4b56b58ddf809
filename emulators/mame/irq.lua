-- SPDX-License-Identifier: GPL-2.0
-- The interrupts of the LCD controller and of UART 0, which MAME never raises.
--
-- Lua cannot set a bit of SRCPND, but an empty DMA transfer sets that channel's bit. So each
-- missing interrupt borrows a DMA channel's line, and taps on the interrupt controller swap
-- the two lines' numbers.

local bus = require("bus")

local SRCPND, INTMOD, INTMSK = 0x4a000000, 0x4a000004, 0x4a000008
local INTPND, INTOFFSET = 0x4a000010, 0x4a000014
local CLKCON, CLKCON_IDLE = 0x4c00000c, 1 << 2
local DMA, DCON, DMASKTRIG = 0x4b000000, 0x10, 0x20
local DCON_INTERRUPT_ONCE, DMASKTRIG_ON = 1 << 29 | 1 << 22, 1 << 1
local DMA0_LINE = 17

local irq = { LCD = 16, UART0 = 28 }
local channels = { [irq.LCD] = 3, [irq.UART0] = 2 }
local after_acknowledge = {}

function irq.raise(line)
	local channel = DMA + 0x40 * channels[line]

	bus.write(channel + DCON, DCON_INTERRUPT_ONCE)
	bus.write(channel + DMASKTRIG, DMASKTRIG_ON)
end

-- A source that is still active must raise its line again when the guest clears it.
function irq.on_acknowledge(line, hook)
	after_acknowledge[line] = hook
end

local function swap_bits(value)
	for line, channel in pairs(channels) do
		local differ = (value >> line ~ value >> DMA0_LINE + channel) & 1

		value = value ~ (differ << line | differ << DMA0_LINE + channel)
	end
	return value
end

for _, register in ipairs({ SRCPND, INTMOD, INTMSK }) do
	bus.on_read(register, swap_bits)
	bus.on_write(register, swap_bits)
end

bus.on_read(INTPND, swap_bits)
bus.on_write(INTPND, function(value)
	for line, hook in pairs(after_acknowledge) do
		if value >> line & 1 == 1 then
			hook()
		end
	end
	return swap_bits(value)
end)

bus.on_read(INTOFFSET, function(value)
	for line, channel in pairs(channels) do
		if value == DMA0_LINE + channel then
			return line
		end
	end
	return value
end)

-- MAME would halt the CPU although an interrupt is pending, and never wake it.
bus.on_write(CLKCON, function(value)
	return bus.read(INTPND) ~= 0 and value & ~CLKCON_IDLE or value
end)

return irq
