/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the link to the panel from the tree. */
#ifndef S3C_WIRING_H
#define S3C_WIRING_H

struct device;
struct s3c_link;
struct s3c_soc;

int s3c_wiring_read(struct device *dev, const struct s3c_soc *soc, struct s3c_link *link);

#endif
