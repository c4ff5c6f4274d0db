SEEDS ?= 1-10
TRANSFERS ?= 100000
CLI_NEEDS_random := $(LCDSIM)

.PHONY: soak
soak: $(LCDSIM) ## Random lockstep on all cores: SEEDS=1-10, TRANSFERS=100000 for each
	@JOBS=$(JOBS) tests/random/soak $(LCDSIM) $(BUILD)/soak '$(SEEDS)' '$(TRANSFERS)'
