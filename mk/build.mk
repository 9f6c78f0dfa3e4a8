# Compiling and linking. All but the two main.c go in one archive, which the tests link too.

CFLAGS ?= -O2 -g1
LANGUAGE_FLAGS := -std=gnu11 -D_GNU_SOURCE -DPROJECT_VERSION='"$(VERSION)"' -I. -I$(GENERATED)
WARNINGS := -Wall -Wextra
# A short run is mostly start-up, which is mostly page faults. So the tables of pointers are
# relocated at link time.
LDFLAGS ?= -no-pie
# An optimised build needs nothing of libm that the C library lacks, and then does not load it.
LDLIBS := -pthread -ldl -lc -Wl,--as-needed -lm
# mk/ports.mk sets these when it builds for another system. A host has its folder in base/host.
HOST := posix
SUFFIX :=
# The same objects go in libmlc.so. With their names hidden, they cost the programs nothing more.
FLAGS_FOR_posix := -fPIC -fvisibility=hidden -fno-math-errno
COMPILE = $(CC) $(LANGUAGE_FLAGS) $(FLAGS_FOR_$(HOST)) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@
LINK = $(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

objects = $(patsubst %,$(BUILD)/objects/%.o,$(basename $(1)))

MAINS := tools/mlc/main.c tools/mips-sim/main.c
# A host borrows the files of posix/ that suit it.
HOST_FOLDERS := $(addprefix base/host/,posix windows wasm)
BORROWED_BY_windows := editor escape
BORROWED_BY_wasm := clock editor faults files
HOST_SOURCES := $(wildcard base/host/$(HOST)/*.c) $(BORROWED_BY_$(HOST):%=base/host/posix/%.c)
SOURCES := $(filter-out $(MAINS) $(HOST_FOLDERS:%=%/%),$(call find,$(SOURCE_FOLDERS),*.c)) \
           $(HOST_SOURCES) $(GRAMMARS) $(SCANNERS)
LIBRARY := $(BUILD)/everything.a
PROGRAMS := $(BUILD)/bin/mlc$(SUFFIX) $(BUILD)/bin/mips-sim$(SUFFIX)

all: $(PROGRAMS)

$(LIBRARY): $(call objects,$(SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/bin/mlc$(SUFFIX): $(call objects,tools/mlc/main.c) $(LIBRARY)
$(BUILD)/bin/mips-sim$(SUFFIX): $(call objects,tools/mips-sim/main.c) $(LIBRARY)
$(PROGRAMS):
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/objects/%.o: %.c mk/build.mk | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/objects/%.o: $(GENERATED)/%.c mk/build.mk | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

# Debugging information for the thousands of handlers would take longer to make than their code.
$(call objects,mips-sim/engines/handlers.c): COMPILE += -g0

-include $(call find,$(BUILD)/objects,*.d)
