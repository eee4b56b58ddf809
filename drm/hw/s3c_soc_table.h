/* SPDX-License-Identifier: GPL-2.0 */
/* The description of each supported SoC. */
#ifndef S3C_SOC_TABLE_H
#define S3C_SOC_TABLE_H

#include "s3c_soc.h"

struct s3c_bus;

extern const struct s3c_soc s3c_soc_s3c2410;
extern const struct s3c_soc s3c_soc_s3c2440;
extern const struct s3c_soc s3c_soc_s3c6410;
extern const struct s3c_soc s3c_soc_s5pv210;
extern const struct s3c_soc s3c_soc_exynos4;

void s3c_soc_adapt(struct s3c_soc *soc, const struct s3c_bus *bus);

#endif
