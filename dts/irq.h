/* SPDX-License-Identifier: GPL-2.0 */
/* The kinds of interrupt that overlays use. gpio.h says why they are spelled out. */

#define IRQ_TYPE_EDGE_RISING	1
#define IRQ_TYPE_EDGE_FALLING	2

/* For samsung,pin-pud, from the S3C6410 on. The vendors' kernels set it on interrupt lines. */
#define PIN_PULL_NONE		0
