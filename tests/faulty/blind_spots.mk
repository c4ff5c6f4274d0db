# build/one_clock/lcdsim and build/two_clocks/lcdsim: the bench around tests/faulty/hd44780_core.v.
# Like lcdsim itself, they go round Verilator's scheduler where they can.
SOUND_CORE := $(BUILD)/faulty/sound_core.v
$(SOUND_CORE): rtl/core/hd44780_core.v
	@mkdir -p $(@D)
	$(Q)sed 's/^module hd44780_core /module sound_core /' $< >$@
WRAPPED_RTL := tests/faulty/hd44780_core.v $(SOUND_CORE) $(filter-out %/hd44780_core.v,$(CORE_RTL))

# $(call wrapped_core,NAME,SECOND_CLOCK). Its objects are empty: the wrapper has the classes in it.
define wrapped_core
$(call core_classes,V$(1),$(WRAPPED_RTL),-GSECOND_CLOCK=$(2))
$(call lcdsim_variant,$(1),-DCORE_PINS_ONLY -DCORE_INLINED -include V$(1).inc)
$(BUILD)/obj/wrapper/$(1)/core.o: $(BUILD)/verilated/V$(1).inc
$(BUILD)/obj/wrapper/$(1)/core.o: CXXFLAGS += -O0 -w
$(call core_files,V$(1),o):
	$$(Q)$$(CXX) -c -x c++ - -o $$@ <<<''
endef
$(eval $(call wrapped_core,one_clock,0))
$(eval $(call wrapped_core,two_clocks,1))
CLI_NEEDS_blind_spots := $(BUILD)/one_clock/lcdsim $(BUILD)/two_clocks/lcdsim regression-files

LINT_TARGETS += lint-wrapped-core
.PHONY: lint-wrapped-core
lint-wrapped-core: $(WRAPPED_RTL) | need-verilator
	$(Q)$(VERILATOR) --lint-only -Wall --top-module hd44780_core $(WRAPPED_RTL)
