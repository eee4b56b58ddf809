-- SPDX-License-Identifier: GPL-2.0
-- The microcontroller of a FriendlyARM S70 panel, on the Mini2440's GPB1. It speaks the protocol
-- that ../qemu/onewire.c describes. Lua has no timer that is fine enough, so each access to the
-- port first catches up on the bits that have passed.

local bus = require("bus")

local GPBCON, GPBDAT, PIN, OUTPUT = 0x56000010, 0x56000014, 1, 1
local BITS_PER_SECOND, REQUEST_END, REPLY_START, REPLY_END = 9600, 18, 20, 52
-- Panel type 3, and a firmware's year and week. Any other command gets all ones.
local COMMAND_INFO, REPLY_INFO, REPLY_IDLE = 0x60, 0x030e25, 0xffffff

local driven, data = false, 1
local start, request, bits_seen = -1, 0, REQUEST_END

local function with_crc(value, bits)
	local crc = 0xac

	for bit = bits - 1, 0, -1 do
		crc = (crc << 1 ~ ((crc >> 7 ~ value >> bit) & 1) * 0x07) & 0xff
	end
	return value << 8 | crc
end

local function host_level()
	return driven and data or 1
end

-- Returns the time since the start of the exchange, in bits. Each is sampled in its middle.
local function catch_up()
	local position = (manager.machine.time:as_double() - start) * BITS_PER_SECOND

	while bits_seen < REQUEST_END and bits_seen + 0.5 <= position do
		request, bits_seen = request << 1 | host_level(), bits_seen + 1
	end
	return position
end

local function drive(now_driven, now_data)
	local idle, before = catch_up() >= REPLY_END, host_level()

	driven, data = now_driven, now_data
	if idle and before > host_level() then
		start, request, bits_seen = manager.machine.time:as_double(), 0, 0
	end
end

local function level()
	local bit = math.floor(catch_up())
	local command = request >> 8

	if driven or bit < REPLY_START or bit >= REPLY_END or request ~= with_crc(command, 8) then
		return host_level()
	end
	return with_crc(command == COMMAND_INFO and REPLY_INFO or REPLY_IDLE, 24)
		>> REPLY_END - 1 - bit & 1
end

bus.on_write(GPBCON, function(value) drive(value >> 2 * PIN & 3 == OUTPUT, data) end)
bus.on_write(GPBDAT, function(value) drive(driven, value >> PIN & 1) end)
bus.on_read(GPBDAT, function(value) return value & ~(1 << PIN) | level() << PIN end)
