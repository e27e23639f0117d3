# Builds the C library with Cargo. Include this file, compile with $(ETCS_CFLAGS), and make your
# program depend on $(ETCS_LIBRARY) and link it.
#
# Set these before, if need be:
#   ETCS_TARGET     a Rust target such as thumbv7em-none-eabihf; the host's by default
#   ETCS_BUILD_DIR  where Cargo builds; etcs-build in the current folder by default
#   ETCS_FEATURES   prove-no-panic, so that a program links only if the library cannot panic

ETCS_DIR := $(realpath $(dir $(lastword $(MAKEFILE_LIST))))
CARGO ?= cargo
ETCS_BUILD_DIR ?= etcs-build
ETCS_CFLAGS := -I$(ETCS_DIR)/include
ETCS_LIBRARY := $(ETCS_BUILD_DIR)/$(ETCS_TARGET:%=%/)c-library/libetcs_ffi.a

etcs_default_goal := $(.DEFAULT_GOAL)

# Cargo is asked each time, and leaves the file alone if nothing has changed.
$(ETCS_LIBRARY): etcs-ask-cargo
	$(CARGO) rustc --lib --crate-type staticlib --manifest-path $(ETCS_DIR)/Cargo.toml \
	    --config $(ETCS_DIR)/profile.toml --profile c-library --target-dir $(ETCS_BUILD_DIR) \
	    $(ETCS_TARGET:%=--target %) $(ETCS_FEATURES:%=--features %)

.PHONY: etcs-ask-cargo
etcs-ask-cargo:

.DEFAULT_GOAL := $(etcs_default_goal)
