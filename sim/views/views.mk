# What the tests of the views need, and the pictures in the manual.
PACKAGES_xvfb := gtkwave xvfb xauth
PACKAGES_views := gtkwave libxml2-utils bsdutils
PACKAGES_lcdproc := lcdproc lcdproc-extra-drivers
CLI_NEEDS_outputs += need-views
CLI_NEEDS_report += need-views
CLI_NEEDS_pictures += need-views
CLI_NEEDS_waves += need-xvfb $(BUILD)/firmware/examples/clock.elf $(BUILD)/faulty/lcdsim
CLI_NEEDS_serve += need-lcdproc

IMAGES := $(abspath docs/images)
.PHONY: docs-images
docs-images: $(LCDSIM) | need-xvfb ## Remake the pictures of the panel and of GTKWave in docs/images/
	$(Q)$(LCDSIM) run $(IMAGES)/panel.lcd --png $(IMAGES)/panel.png >/dev/null
	$(Q)$(LCDSIM) run $(IMAGES)/blue.lcd --colour blue --png $(IMAGES)/blue.png >/dev/null
	$(Q)$(LCDSIM) run $(IMAGES)/typing.lcd --gif $(IMAGES)/typing.gif >/dev/null
	$(Q)$(LCDSIM) run $(IMAGES)/lost.lcd --vcd $(BUILD)/lost.vcd >/dev/null
	$(Q)cd $(BUILD) && SCREENSHOT=$(IMAGES)/gtkwave.png NO_AT_BRIDGE=1 \
	  xvfb-run -a -s '-screen 0 1600x900x24' \
	  gtkwave --script $(IMAGES)/screenshot.tcl lost.vcd lost.gtkw
