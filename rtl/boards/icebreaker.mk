# The iCEBreaker's two bitstreams, as designs of rtl/synth.mk's iCE40 flow.
TOP_dropin := icebreaker_dropin
TOP_demo := icebreaker_demo
PARAMETERS_dropin = $(call chparam_flags,$(DROPIN_PARAMETERS))
PARAMETERS_demo = $(call chparam_flags,$(DEMO_PARAMETERS))
# With the default mapping, whether the CPU's comparison meets the clock is down to the seed.
YOSYS_demo := -abc9 -device u
NEXTPNR_dropin := --up5k --package sg48 --freq 25.125
NEXTPNR_demo := $(NEXTPNR_dropin)
$(BUILD)/synth/dropin.json: $(call top_rtl,icebreaker,dropin) $(BOARDS)/parameters
$(BUILD)/synth/demo.json: $(call top_rtl,icebreaker,demo) $(BOARDS)/parameters $(DEMO_INPUTS)
$(BUILD)/synth/dropin.json $(BUILD)/synth/demo.json: rtl/boards/icebreaker.mk
$(BUILD)/synth/dropin.asc $(BUILD)/synth/demo.asc: rtl/boards/icebreaker.pcf

.PHONY: synth-icebreaker
ICEBREAKER_BITSTREAMS := $(BUILD)/synth/dropin $(BUILD)/synth/demo
synth-icebreaker: synth-core $(ICEBREAKER_BITSTREAMS:=.txt) $(ICEBREAKER_BITSTREAMS:=.bin)
	@cat $(ICEBREAKER_BITSTREAMS:=.txt)
