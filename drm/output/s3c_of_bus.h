/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the type of the panel's bus from the device tree. */
#ifndef S3C_OF_BUS_H
#define S3C_OF_BUS_H

struct device;
struct s3c_bus;
struct s3c_soc;

int s3c_of_read_bus(struct device *dev, const struct s3c_soc *soc, struct s3c_bus *bus);

#endif
