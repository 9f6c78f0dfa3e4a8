# Builds mlc and mips-sim into build/. Sources are found by their place in the tree.

BUILD ?= build
CFLAGS ?= -O2 -g
LANGUAGE_FLAGS := -std=gnu11 -D_GNU_SOURCE -I. -I$(BUILD)/generated
WARNINGS := -Wall -Wextra
LIBRARIES := -lutf8proc -lm
COMPILE = $(CC) $(LANGUAGE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@
LINK = $(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
objects = $(patsubst %,$(BUILD)/objects/%.o,$(basename $(1)))

GRAMMARS := $(call find,compiler,*.y)
SCANNERS := $(call find,compiler,*.l)
GENERATED_HEADERS := $(GRAMMARS:%.y=$(BUILD)/generated/%.h) $(SCANNERS:%.l=$(BUILD)/generated/%.h)
MAINS := $(wildcard compiler/cli/main.c mips-sim/cli/main.c)
SOURCES := $(filter-out $(MAINS),$(call find,compiler mips-sim,*.c)) $(GRAMMARS) $(SCANNERS)
UNIT_SOURCES := $(call find,tests/unit,*.c)
TOOLS := $(patsubst tests/%/,$(BUILD)/%,$(wildcard tests/tools/*/))
LIBRARY := $(BUILD)/libmlc.a

.PHONY: all unit tools clean
.SECONDARY:
.SECONDEXPANSION:
all: $(LIBRARY) $(if $(filter compiler/%,$(MAINS)),$(BUILD)/bin/mlc) \
     $(if $(filter mips-sim/%,$(MAINS)),$(BUILD)/bin/mips-sim)
unit: $(BUILD)/unit-tests
tools: $(TOOLS)
clean:
	rm -rf $(BUILD)

$(LIBRARY): $(call objects,$(SOURCES))
	rm -f $@ && $(AR) qcs $@ $^
$(BUILD)/bin/mlc: $(call objects,compiler/cli/main.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)
$(BUILD)/bin/mips-sim: $(call objects,mips-sim/cli/main.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)
$(BUILD)/unit-tests: $(call objects,$(UNIT_SOURCES)) $(LIBRARY)
	$(LINK) -lcriterion
$(BUILD)/tools/%: $$(call objects,$$(call find,tests/tools/$$*,*.c)) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/objects/%.o: %.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)
$(BUILD)/objects/%.o: $(BUILD)/generated/%.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)
$(BUILD)/generated/%.c $(BUILD)/generated/%.h: %.y
	@mkdir -p $(@D)
	bison -Wall -Werror --header=$(BUILD)/generated/$*.h -o $(BUILD)/generated/$*.c $<
$(BUILD)/generated/%.c $(BUILD)/generated/%.h: %.l
	@mkdir -p $(@D)
	flex --header-file=$(BUILD)/generated/$*.h -o $(BUILD)/generated/$*.c $<

-include $(call find,$(BUILD)/objects,*.d)
