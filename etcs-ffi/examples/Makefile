# `make run` builds the library, and runs a level 2 mission and the decoder.

# In the repository Cargo's folder is shared with it. From a package, it is made here.
ETCS_BUILD_DIR ?= $(if $(wildcard ../../etcs-kernel/src),../../target,target)
include ../etcs.mk

BUILD := $(ETCS_BUILD_DIR)/c-examples
CFLAGS ?= -O2
WARNINGS := -std=c99 -Wall -Wextra -Werror -pedantic
SIGNAL := A0027F8020A0C3102FA8007FE013884019030AA066400041440E10041A91FFFF

.PHONY: all run clean
all: $(BUILD)/main_loop $(BUILD)/decode

run: all
	$(RUNNER) $(BUILD)/main_loop
	$(RUNNER) $(BUILD)/decode telegram $(SIGNAL)

clean:
	rm -rf $(BUILD)

$(BUILD)/main_loop: main_loop.c bench.c rbc.c equipment.h rbc.h
$(BUILD)/decode: decode.c
$(BUILD)/main_loop $(BUILD)/decode: ../include/etcs.h $(ETCS_LIBRARY)
	@mkdir -p $(BUILD)
	$(CC) $(WARNINGS) $(CFLAGS) $(ETCS_CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) $(ETCS_LIBRARY)
