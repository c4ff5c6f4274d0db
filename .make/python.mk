# Pinned packages from PyPI, each set in a virtual environment of its own under $(BUILD)/venv/.
# A part sets PYPI_NAME := package==version ..., gives its rule the prerequisite $(call venv,NAME),
# and runs $(call venv_bin,NAME)/PROGRAM. A change of the pins makes the environment anew.
PYTHON ?= python3
PACKAGES_venv := python3-venv ca-certificates
venv = $(BUILD)/venv/$(1)/pins
venv_bin = $(abspath $(BUILD))/venv/$(1)/bin

$(BUILD)/venv/%/pins: FORCE | need-venv
	@PYTHON='$(PYTHON)' .make/make-venv $(@D) $(foreach pin,$(PYPI_$*),'$(pin)')
