# Linters. Parts add Verilog lint targets to LINT_TARGETS. For C that needs other flags, such as
# firmware, they set TIDY_FLAGS on $(BUILD)/lint/FOLDER/%.
PACKAGES_lint := clang-format clang-tidy shellcheck
SOURCE_FOLDERS := $(wildcard c_model sim firmware tests rtl)
find_sources = $(sort $(shell find $(SOURCE_FOLDERS) -name '$(1)'))
C_HEADERS := $(call find_sources,*.h) $(call find_sources,*.hpp)
C_AND_CXX := $(call find_sources,*.c) $(call find_sources,*.cpp)
SHELL_SCRIPTS = $(shell grep -rlIE '^\#!.*(/sh|bash|bats)$$|^\# shellcheck shell=' \
  .ci .make $(SOURCE_FOLDERS))
TIDY_FLAGS = $(C_STANDARD) $(C_INCLUDES)

.PHONY: lint lint-format lint-tidy lint-shell lint-statuses format
lint: lint-format lint-tidy lint-shell lint-statuses $(LINT_TARGETS) ## Run every linter
	@echo "lint: clean"

lint-format: | need-lint
	$(Q)clang-format --dry-run -Werror $(C_AND_CXX) $(C_HEADERS)

lint-tidy: $(C_AND_CXX:%=$(BUILD)/lint/%.tidy)
$(BUILD)/lint/%.tidy: % $(C_HEADERS) .clang-tidy | need-lint need-sim need-unit
	@mkdir -p $(@D)
	$(Q)clang-tidy --quiet $< -- $(TIDY_FLAGS) 2>&1 | sed '/ generated\.$$/d'
	@touch $@

lint-shell: | need-lint
	$(Q)shellcheck -x $(SHELL_SCRIPTS)

lint-statuses:
	$(Q).make/check-statuses $(filter tests/%,$(SHELL_SCRIPTS))

format: | need-lint ## Lay out the C sources as lint wants them
	$(Q)clang-format -i $(C_AND_CXX) $(C_HEADERS)
