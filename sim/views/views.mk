# What the tests of the views need, and the pictures in the manual.
PACKAGES_xvfb := gtkwave xvfb xauth
PACKAGES_views := gtkwave libxml2-utils bsdutils
PACKAGES_lcdproc := lcdproc lcdproc-extra-drivers
CLI_NEEDS_outputs += need-views
CLI_NEEDS_report += need-views
CLI_NEEDS_pictures += need-views
CLI_NEEDS_backlight += $(LCDSIM) $(FIRMWARE_LIBRARY) lcdsim-avr need-avr
CLI_NEEDS_waves += need-xvfb $(BUILD)/firmware/examples/clock.elf $(BUILD)/faulty/lcdsim
CLI_NEEDS_serve += need-lcdproc

IMAGES := $(abspath docs/images)
SYMPTOMS := $(IMAGES)/symptoms
# $(call symptom,PICTURE,ARGUMENTS OF LCDSIM)
symptom = $(LCDSIM) $(2) --png $(SYMPTOMS)/$(1).png >/dev/null

.PHONY: docs-images docs-symptoms
docs-symptoms: $(LCDSIM) $(FIRMWARE_LIBRARY)
	$(Q)for name in $(filter-out one_line,$(basename $(notdir $(wildcard $(SYMPTOMS)/*.lcd)))); do \
	  $(call symptom,$$name,run $(SYMPTOMS)/$$name.lcd) || exit; done
	$(Q)$(call symptom,blocks_blue,run $(SYMPTOMS)/blocks.lcd --panel 20x4 --colour blue)
	$(Q)$(call symptom,blank,run $(SYMPTOMS)/right.lcd --contrast 0)
	$(Q)$(call symptom,faint,run $(SYMPTOMS)/right.lcd --contrast 30)
	$(Q)$(call symptom,solid,run $(SYMPTOMS)/right.lcd --contrast 80)
	$(Q)$(call symptom,one_line,run $(SYMPTOMS)/one_line.lcd --contrast 43)
	$(Q)LCDSIM_FIRMWARE_LIBRARY=$(FIRMWARE_LIBRARY) firmware/lcdsim-cc $(SYMPTOMS)/no_backlight.c \
	  -o $(BUILD)/no_backlight.elf
	$(Q)$(call symptom,no_backlight,firmware $(BUILD)/no_backlight.elf)
	$(Q)$(call symptom,no_backlight_blue,firmware $(BUILD)/no_backlight.elf --colour blue)

docs-images: $(LCDSIM) docs-symptoms | need-xvfb ## Remake the pictures of the panel and of GTKWave in docs/images/
	$(Q)$(LCDSIM) run $(IMAGES)/panel.lcd --png $(IMAGES)/panel.png >/dev/null
	$(Q)$(LCDSIM) run $(IMAGES)/blue.lcd --colour blue --png $(IMAGES)/blue.png >/dev/null
	$(Q)$(LCDSIM) run $(IMAGES)/typing.lcd --gif $(IMAGES)/typing.gif >/dev/null
	$(Q)$(LCDSIM) run $(IMAGES)/lost.lcd --vcd $(BUILD)/lost.vcd >/dev/null
	$(Q)cd $(BUILD) && SCREENSHOT=$(IMAGES)/gtkwave.png NO_AT_BRIDGE=1 \
	  xvfb-run -a -s '-screen 0 1600x900x24' \
	  gtkwave --script $(IMAGES)/screenshot.tcl lost.vcd lost.gtkw
