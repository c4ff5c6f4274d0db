# hd44780_chip under Icarus, with its dump handed to lcdsim.
PACKAGES_icarus := iverilog
ICARUS_VCD := $(BUILD)/examples/icarus_host.vcd
TEST_TARGETS += icarus-example
LINT_TARGETS += lint-examples

.PHONY: icarus-example lint-examples
icarus-example: $(ICARUS_VCD) $(LCDSIM) ## Run a Verilog host against the chip in Icarus, and replay its dump
	$(Q)$(LCDSIM) replay --strict --power-on 0ns $<
	@$(LCDSIM) replay --json $< | grep -qE '"Hello from {6}", ?"Icarus Verilog  "' || \
	  { echo 'icarus-example: that is not what the host wrote' >&2; exit 1; }

$(ICARUS_VCD): rtl/examples/icarus_host.v $(CORE_RTL) | need-icarus
	$(call say,ICARUS,$<)
	@mkdir -p $(@D)
	$(Q)iverilog -o $(@:.vcd=.vvp) $^
	$(Q)vvp -n $(@:.vcd=.vvp) +vcd=$@

lint-examples: | need-verilator
	$(Q)$(VERILATOR) --lint-only -Wall --timing --top-module icarus_host \
	  rtl/examples/icarus_host.v $(CORE_RTL)
