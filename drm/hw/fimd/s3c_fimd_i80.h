/* SPDX-License-Identifier: GPL-2.0 */
/* The FIMD back end for i80 panels. */
#ifndef S3C_FIMD_I80_H
#define S3C_FIMD_I80_H

#include "../s3c_hw.h"

extern const struct s3c_backend s3c_i80_backend;

#endif
