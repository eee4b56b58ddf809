/* SPDX-License-Identifier: GPL-2.0 */
#ifndef S3C_VIC_H
#define S3C_VIC_H

#include "exec/hwaddr.h"

void vic_init(hwaddr base, unsigned int count, qemu_irq output);
qemu_irq vic_input(unsigned int vic, unsigned int line);

#endif
