/* SPDX-License-Identifier: GPL-2.0 */
#ifndef S3C_ONEWIRE_H
#define S3C_ONEWIRE_H

#include "block.h"

/* A GPIO: its bank's CON register, its number there, and the bits that CON has for a pin. */
struct pin {
	hwaddr con;
	unsigned int number;
	unsigned int con_bits;
};

void onewire_attach(struct block *gpio, struct pin wire_pin);

#endif
