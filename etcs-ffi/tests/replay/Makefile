# Builds replay.c. `etcs-ffi/check` runs it.

ETCS_BUILD_DIR ?= ../../../target
include ../../etcs.mk

BUILD := $(ETCS_BUILD_DIR)/c-replay

$(BUILD)/replay: $(wildcard *.c *.h) $(BUILD)/constants.inc $(ETCS_LIBRARY)
	$(CC) -std=c99 -Wall -Wextra -Werror -pedantic -O2 -g $(ETCS_CFLAGS) -I$(BUILD) -o $@ \
	    $(filter %.c,$^) $(ETCS_LIBRARY)

$(BUILD)/constants.inc: ../../include/etcs.h
	@mkdir -p $(BUILD)
	sed -n 's/^#define ETCS_\([A-Z0-9_]*\) [0-9]*$$/CONSTANT(\1)/p' $< | LC_ALL=C sort >$@
