# Run `make`, `make SIM=verilator`, or `make MISTAKE=1` to see it fail.
SIM ?= icarus
LCDSIM ?= lcdsim
TOPLEVEL := display_top
MODULE := test_greeting
VERILOG_SOURCES := display_top.v
COMPILE_ARGS += $(shell $(LCDSIM) hdl-flags $(SIM))

include $(shell cocotb-config --makefiles)/Makefile.sim
