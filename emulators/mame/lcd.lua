-- SPDX-License-Identifier: GPL-2.0
-- The LCD controller's frame interrupt, and its pixel clock. MAME draws the pixels.

local bus = require("bus")
local irq = require("irq")

local MPLLCON, CLKCON, CLKDIVN = 0x4c000004, 0x4c00000c, 0x4c000014
local CLKCON_LCD = 1 << 5
local LCDCON1, LCDCON1_ENVID, PNRMODE_TFT = 0x4d000000, 1, 3
local LCDINTPND, LCDSRCPND, LCDINTMSK = 0x4d000054, 0x4d000058, 0x4d00005c
local FRAME = 1 << 1
local CHIP_ID, S3C2410_ID = 0x560000b0, 0x3241
local CRYSTAL_HZ = 12e6

local lcd = {}
local pending, source, masked = 0, 0, ~0

local function update_irq()
	pending = pending | source & ~masked
	if pending ~= 0 then
		irq.raise(irq.LCD)
	end
end

bus.on_read(LCDINTPND, function() return pending end)
bus.on_read(LCDSRCPND, function() return source end)
bus.on_write(LCDSRCPND, function(value) source = source & ~value end)
bus.on_write(LCDINTPND, function(value)
	pending = pending & ~value
	update_irq()
end)
bus.on_write(LCDINTMSK, function(value)
	masked = value
	update_irq()
end)

local function is_running()
	return bus.read(LCDCON1) & LCDCON1_ENVID ~= 0 and bus.read(CLKCON) & CLKCON_LCD ~= 0
end

function lcd.end_frame()
	if is_running() then
		source = source | FRAME
		update_irq()
	end
end

local function hclk_hz()
	local pll, hdivn = bus.read(MPLLCON), bus.read(CLKDIVN) >> 1 & 3
	local hz = CRYSTAL_HZ * ((pll >> 12 & 0xff) + 8) / ((pll >> 4 & 0x3f) + 2) / (1 << (pll & 3))

	if bus.read(CHIP_ID) >> 16 == S3C2410_ID then
		return hz / (1 + (hdivn & 1))
	end
	return 2 * hz / ({ 1, 2, 4, 3 })[hdivn + 1]
end

-- VCLK in Hz, or 0 while the output is off.
function lcd.pixel_clock()
	local control = bus.read(LCDCON1)
	local half_period = (control >> 8 & 0x3ff) + (control >> 5 & 3 == PNRMODE_TFT and 1 or 0)

	return is_running() and math.floor(hclk_hz() / 2 / half_period) or 0
end

return lcd
