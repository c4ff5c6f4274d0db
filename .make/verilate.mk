# Turns Verilog into objects for lcdsim.
VERILATED_FLAGS = -std=c++17 -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd \
  -isystem $(BUILD)/verilated -DVL_TIME_CONTEXT
VERILATED_RUNTIME := $(BUILD)/verilated/runtime.o

# $(call verilate,CLASS,PREREQUISITES,VERILATOR ARGUMENTS) gives $(BUILD)/verilated/CLASS.o, and
# headers to include as "CLASS/CLASS.h". One translation unit is the fastest to build and to run.
# Newer Verilators allow only one class in a unit, unless VL_PCH_INCLUDED is taken back.
define verilate
$(BUILD)/verilated/$(1).cpp: $(2) $(VERILATOR) | need-sim
	$$(call say,VERILATOR,$(1))
	@rm -rf $(BUILD)/verilated/$(1) && mkdir -p $(BUILD)/verilated/$(1)
	$$(Q)$$(VERILATOR) --cc -O3 --x-assign fast --x-initial fast --noassert --prefix $(1) \
	  --Mdir $(BUILD)/verilated/$(1) $(3) >/dev/null
	@cd $(BUILD)/verilated && { printf '#include "%s"\n' $(1)/*.cpp; echo '#undef VL_PCH_INCLUDED'; } >$(1).cpp
endef

$(BUILD)/verilated/runtime.cpp: $(VERILATOR) | need-sim
	@mkdir -p $(@D)
	@printf '#include "%s"\n' verilated.cpp verilated_threads.cpp verilated_dpi.cpp >$@
# Little of the runtime is on the hot path, and -O2 would only lengthen a first build.
$(VERILATED_RUNTIME): CXXFLAGS += -O1

$(BUILD)/verilated/%.o: $(BUILD)/verilated/%.cpp
	$(call say,CXX,$*)
	$(Q)$(CXX) $(VERILATED_FLAGS) $(CXXFLAGS) -w -c $< -o $@

# Our own wrappers. Each names the $(BUILD)/verilated/CLASS.cpp that it needs as a prerequisite.
WRAPPER_FLAGS = $(VERILATED_FLAGS) $(C_INCLUDES)
$(BUILD)/obj/wrapper/%.o: %.cpp | need-sim
	$(call say,CXX,$<)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(WRAPPER_FLAGS) $(CXXFLAGS) $(WARNINGS) -MMD -MP -c $< -o $@
$(BUILD)/lint/%.cpp.tidy: TIDY_FLAGS = $(WRAPPER_FLAGS)
