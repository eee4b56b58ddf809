// SPDX-License-Identifier: GPL-2.0
/* Register access for the back ends. */

#include <linux/seq_file.h>

#include "s3c_hw.h"

/* Not inline: on ARM each writel() carries a barrier and a call to the cache controller. */
void s3c_write(struct s3c_hw *hw, unsigned int reg, u32 value)
{
	writel(value, hw->regs + reg);
}

void s3c_dump_reg(struct s3c_hw *hw, struct seq_file *m, unsigned int reg)
{
	seq_printf(m, "0x%04x: 0x%08x\n", reg, s3c_read(hw, reg));
}
