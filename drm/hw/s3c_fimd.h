/* SPDX-License-Identifier: GPL-2.0 */
/* The back end for the FIMD of the S3C6410, S5PV210 and Exynos4. */
#ifndef S3C_FIMD_H
#define S3C_FIMD_H

#include "s3c_hw.h"

extern const struct s3c_backend s3c_fimd_backend;

#endif
