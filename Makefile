# SPDX-License-Identifier: GPL-2.0

# Yocto names the kernel with KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
prefix ?= /usr/local

# Either of the two stands for the other, so a cross build never installs on the host.
module_root = $(abspath $(or $(INSTALL_MOD_PATH),$(DESTDIR)))
file_root = $(abspath $(or $(DESTDIR),$(INSTALL_MOD_PATH)))

SCRIPTS := run test test-slow test-programs test-boards test-debian test-newest igt bench soak \
	lint dt-check dtbs deb kernel image
release = $(shell cut -d'"' -f2 $(KDIR)/include/generated/utsrelease.h)
kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)

.PHONY: modules modules_install install clean help kdir $(SCRIPTS)

modules: kdir
	+$(kbuild) modules

modules_install: kdir
	+$(kbuild) INSTALL_MOD_PATH=$(module_root) modules_install

# Kbuild skips depmod without a System.map, and Debian's headers have none.
install: modules
	+$(MAKE) modules_install
	test -f $(KDIR)/System.map || PATH="$$PATH:/sbin" depmod -b $(module_root)/ $(release)
	scripts/build/install-files '$(file_root)' '$(prefix)'

$(SCRIPTS):
	@scripts/$@

kdir:
	@test -f $(KDIR)/Makefile || \
		{ echo "error: no kernel at $(KDIR); set KDIR to its headers or build tree" >&2; exit 1; }

clean:
	$(if $(wildcard $(KDIR)/Makefile),$(kbuild) clean)
	rm -rf build

define HELP
  modules          build for the kernel at KDIR, with ARCH and CROSS_COMPILE (the default)
  dtbs             build the overlays into build/dts
  install          install modules and overlays, under INSTALL_MOD_PATH and DESTDIR
  modules_install  install only the modules that were built
  deb              build the DKMS package into build/
  image            build one file that lights the PANEL of a BOARD, into build/images
  kernel           build a kernel and DTB for BOARD and PANEL, with no root, into build/
  run              boot the emulator and show the console, modetest and kmscube;
                   with BOARD and PANEL, boot that board's image
  test             run the tests on the emulator and the model
  test-slow        run the few tests that loop for long or build the modules anew
  test-programs    run Xorg, Qt, mpv and others, and check their pictures
  test-boards      boot each board's image on an emulator of its SoC
  test-debian      install, upgrade and remove the package on an emulated Debian system
  test-newest      `make test`, with the model on Debian's newest kernel, supported or not
  igt              run the whole IGT list on the model
  soak             run the long random test on the model
  bench            compare with mainline's exynos-drm
  lint             check the style, and build for every supported kernel
  dt-check         validate the bindings, and each overlay on its base tree
  clean            remove what was built, but keep the download cache
endef

help:
	@:$(info $(HELP))
