// SPDX-License-Identifier: GPL-2.0
/* The code under test, compiled again so that the driver need export nothing. */

#include "../hw/s3c_fimd.c"
#include "../hw/s3c_fimd_encode.c"
#include "../hw/s3c_i80.c"
#include "../hw/s3c_lcdc.c"
#include "../hw/s3c_lcdc_encode.c"
#include "../hw/s3c_limits.c"
#include "../hw/s3c_link.c"
#include "../hw/s3c_lut.c"
#include "../hw/s3c_soc.c"
