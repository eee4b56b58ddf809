-- SPDX-License-Identifier: GPL-2.0
-- The CPU's bus, and taps that watch or change the guest's accesses to a register.

local bus = { cpu = manager.machine.devices[":maincpu"] }
local space = bus.cpu.spaces.program
-- A tap ends when Lua collects it, so each is kept here.
local taps = {}

function bus.read(address)
	return space:read_u32(address)
end

function bus.write(address, value)
	space:write_u32(address, value)
end

-- The hook gets the value. What it returns, if anything, takes the value's place.
function bus.on_read(address, hook)
	table.insert(taps, space:install_read_tap(address, address + 3, "tap" .. #taps,
		function(_, value) return hook(value) end))
end

function bus.on_write(address, hook)
	table.insert(taps, space:install_write_tap(address, address + 3, "tap" .. #taps,
		function(_, value) return hook(value) end))
end

return bus
