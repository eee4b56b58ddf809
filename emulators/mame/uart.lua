-- SPDX-License-Identifier: GPL-2.0
-- UART 0, joined to a socket. It sends at once, and its receive FIFO never overflows.

local bus = require("bus")
local irq = require("irq")

local UTRSTAT, UFSTAT, UTXH, URXH = 0x50000010, 0x50000018, 0x50000020, 0x50000024
local UTRSTAT_TX_EMPTY, UTRSTAT_RX_READY = 6, 1
local SUBSRCPND, INTSUBMSK = 0x4a000018, 0x4a00001c
local SUB_RX, SUB_TX = 1, 2
-- The most that the S3C2410's UFSTAT can count.
local MAX_RX_COUNT = 15

local uart = {}
local input, taken, output = "", 0, {}
local masked = SUB_RX | SUB_TX

local function sources()
	return SUB_TX | (taken < #input and SUB_RX or 0)
end

local function update_irq()
	if sources() & ~masked ~= 0 then
		irq.raise(irq.UART0)
	end
end

bus.on_read(UTRSTAT, function()
	return UTRSTAT_TX_EMPTY | (taken < #input and UTRSTAT_RX_READY or 0)
end)
bus.on_read(UFSTAT, function()
	return math.min(#input - taken, MAX_RX_COUNT)
end)
bus.on_read(URXH, function()
	taken = math.min(taken + 1, #input)
	return input:byte(taken) or 0
end)
bus.on_write(UTXH, function(value)
	table.insert(output, string.char(value & 0xff))
end)

bus.on_read(SUBSRCPND, function(value)
	return value | sources()
end)
bus.on_write(INTSUBMSK, function(value)
	masked = value
	update_irq()
end)
irq.on_acknowledge(irq.UART0, update_irq)

-- Passes on what each side has sent since the last call.
function uart.exchange(socket)
	if #output > 0 then
		socket:write(table.concat(output))
		output = {}
	end
	input, taken = input:sub(taken + 1) .. socket:read(4096), 0
	update_irq()
end

return uart
