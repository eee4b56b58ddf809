/* SPDX-License-Identifier: GPL-2.0 */
/* The back end for the LCDC of the S3C2410 and S3C2440. */
#ifndef S3C_LCDC_H
#define S3C_LCDC_H

#include "../s3c_hw.h"

extern const struct s3c_backend s3c_lcdc_backend;

#endif
