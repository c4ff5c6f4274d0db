# The chip tops, which lockstep does not run: chip_twin for `make sim`, and what
# tests/cli/embedding.bats needs.
CHIP_TWIN := tests/core/chip_twin.v tests/core/chip_twin_pair.v
CHIP_TWIN_MAIN := tests/core/chip_twin.cpp

# $(call chip_twin,NAME,RTL,VERILATOR FLAGS,COMPILER FLAGS) gives $(BUILD)/NAME/chip_twin.
define chip_twin
$(call verilate,Vtwin_$(1),$(CHIP_TWIN) $(2),--top-module chip_twin $(3) $(2) $(CHIP_TWIN))
$(BUILD)/obj/wrapper/$(1)/chip_twin.o: $(CHIP_TWIN_MAIN) $(BUILD)/verilated/Vtwin_$(1).cpp
	$$(call say,CXX,$$< ($(1)))
	@mkdir -p $$(@D)
	$$(Q)$$(CXX) $$(VERILATED_FLAGS) -include Vtwin_$(1).cpp $(or $(4),-DTWIN=Vtwin_$(1)) -O1 -w -c $$< -o $$@
$(BUILD)/$(1)/chip_twin: $(BUILD)/obj/wrapper/$(1)/chip_twin.o $(VERILATED_RUNTIME)
	@mkdir -p $$(@D)
	$$(Q)$$(CXX) $$(LDFLAGS) $$^ -pthread -o $$@
endef
$(eval $(call chip_twin,core,$(CORE_RTL)))

$(BUILD)/core/chip_twin.txt: $(BUILD)/core/chip_twin
	@$< >$@ || { cat $@; exit 1; }

.PHONY: sim-chip
sim: $(if $(value TEST),,sim-chip)
sim-chip: $(BUILD)/core/chip_twin.txt ## The part of `make sim` that checks hd44780_chip against the core
	@cat $<

$(BUILD)/faulty_chip/core.v: tests/core/chip_faults.sed $(CORE_RTL)
	@mkdir -p $(@D)
	$(Q)sed -f $< $(CORE_RTL) >$@
$(eval $(call chip_twin,faulty_chip,$(BUILD)/faulty_chip/core.v))

CLI_NEEDS_embedding := need-icarus need-verilator $(BUILD)/faulty_chip/chip_twin

LINT_TARGETS += lint-chip-bench lint-chip-twin
$(BUILD)/lint/$(CHIP_TWIN_MAIN).tidy: $(BUILD)/verilated/Vtwin_core.cpp
$(BUILD)/lint/$(CHIP_TWIN_MAIN).tidy: WRAPPER_FLAGS += $(call class_flags,TWIN,Vtwin_core)

.PHONY: lint-chip-bench lint-chip-twin
lint-chip-bench: | need-verilator
	$(Q)for bench in chip_bench noise_bench; do \
	  $(VERILATOR) --lint-only -Wall --timing --top-module $$bench tests/core/$$bench.v $(CORE_RTL); \
	done

lint-chip-twin: | need-verilator
	$(Q)$(VERILATOR) --lint-only -Wall --top-module chip_twin $(CHIP_TWIN) $(CORE_RTL)
