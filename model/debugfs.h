/* SPDX-License-Identifier: GPL-2.0 */
/* The knobs and counters in debugfs. */
#ifndef MODEL_DEBUGFS_H
#define MODEL_DEBUGFS_H

#include "model.h"

void model_debugfs_init(void);

#endif
