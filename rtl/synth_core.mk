# The core's own synthesis: as a design of synth.mk's iCE40 flow, and on other families.
TOP_core := hd44780_core
NEXTPNR_core := --hx8k --package ct256 --freq 100
BUDGET_core := 460 4
TOP_core_a02 := hd44780_core
PARAMETERS_core_a02 := -set ROM "A02"
$(SYNTH)/core.json $(SYNTH)/core_a02.json: $(CORE_RTL) rtl/synth_core.mk

.PHONY: synth-core
synth-core: $(SYNTH)/core.txt $(SYNTH)/core_netlist.v ## Place and route the core alone, and hold it to its budget
	@cat $<

# The core on other families, through Yosys alone. Each has its command, then selections of its
# LUTs, flip-flops and RAM blocks.
FAMILIES := ecp5 gowin xilinx7
COMMAND_ecp5 := synth_ecp5 -nowidelut
CELLS_ecp5 := t:LUT4 t:TRELLIS_FF t:*16KD
COMMAND_gowin := synth_gowin -nowidelut
CELLS_gowin := t:LUT? t:DFF* r:INIT_RAM_00
COMMAND_xilinx7 := synth_xilinx -family xc7 -flatten
CELLS_xilinx7 := t:LUT? t:FD?E t:RAMB*

$(FAMILIES:%=$(SYNTH)/core_%.log): $(SYNTH)/core_%.log: $(CORE_RTL) rtl/synth.mk rtl/synth_core.mk | need-yosys
	$(call say,YOSYS,core for $*)
	@mkdir -p $(@D)
	$(Q)$(call run_yosys,core,$@,$(COMMAND_$*) -top hd44780_core; \
	  $(foreach cells,$(CELLS_$*),select -count hd44780_core/$(cells);))

.PHONY: synth-portable
synth-portable: $(FAMILIES:%=$(SYNTH)/core_%.log) ## Synthesize the core for ECP5, Gowin and Xilinx 7
	$(Q)awk -f rtl/report-portable.awk $^
