/* SPDX-License-Identifier: GPL-2.0 */
/* The FIMD back end, and the parts of it that its i80 variant uses too. */
#ifndef S3C_FIMD_H
#define S3C_FIMD_H

#include "s3c_hw.h"

#define FIMD_ALL_WINDOWS	GENMASK(S3C_MAX_WINDOWS - 1, 0)

extern const struct s3c_backend s3c_fimd_backend;

void s3c_fimd_set_up(struct s3c_hw *hw, const struct s3c_window *next);
void s3c_fimd_set_clock(struct s3c_hw *hw);
void s3c_fimd_write_update(struct s3c_hw *hw, const struct s3c_window *next, unsigned long mask);
void s3c_fimd_write_unlatched(struct s3c_hw *hw);
void s3c_fimd_hide_windows(struct s3c_hw *hw);
void s3c_fimd_await(struct s3c_hw *hw, unsigned int reg, u32 mask, u32 value,
		    unsigned int frame_ms);
void s3c_fimd_stop(struct s3c_hw *hw, unsigned int frame_ms);
void s3c_fimd_dump(struct s3c_hw *hw, struct seq_file *m);

#endif
