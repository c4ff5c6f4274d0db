# `make sim`. Parts add the files that their list-tests names to REGRESSION_NEEDS.
PACKAGES_gtkwave := gtkwave
REGRESSION = BUILD=$(BUILD) JOBS=$(JOBS) tests/regression/run

.PHONY: sim waves regression-files
.SECONDEXPANSION:
regression-files: $$(REGRESSION_NEEDS)

sim: $(LCDSIM) regression-files ## The regression: scenarios, random seeds, firmware; TEST=name runs one; PLAIN_EVAL=1
	@$(REGRESSION) $(LCDSIM) $(BUILD) "$${TEST:-}"

waves: $(LCDSIM) regression-files | need-gtkwave ## Open the waveform of the demo, or of TEST=name
	@BUILD=$(BUILD) tests/regression/waves $(LCDSIM) "$${TEST:-firmware_demo}"
