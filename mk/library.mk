# libmlc as it is installed: what mlc.h needs, with no name but its own left visible.

# It goes up when a program built against the last release would no longer work.
ABI_VERSION := 1
LIBRARY_FILES := $(addprefix $(BUILD)/lib/,libmlc.a libmlc.so.$(ABI_VERSION) pkgconfig/mlc.pc)

.PHONY: library
library: $(LIBRARY_FILES) ## build libmlc.a, libmlc.so and mlc.pc in build/lib
test: library

# The objects are joined into one first, since a local name cannot reach from one to another.
$(BUILD)/lib/mlc.o: $(call objects,$(filter library/%,$(SOURCES))) $(LIBRARY)
	@mkdir -p $(@D)
	$(LD) -r $^ -o $@
	objcopy --wildcard --keep-global-symbol='mlc_*' $@

$(BUILD)/lib/libmlc.a: $(BUILD)/lib/mlc.o
	@rm -f $@
	$(AR) qcs $@ $<

$(BUILD)/lib/libmlc.so.$(ABI_VERSION): $(BUILD)/lib/mlc.o
	$(CC) $(CFLAGS) $(filter-out -no-pie -pie -static,$(LDFLAGS)) -shared -Wl,-soname,$(@F) $< $(LDLIBS) -o $@
	ln -sf $(@F) $(@D)/libmlc.so

$(BUILD)/lib/pkgconfig/mlc.pc: packaging/mlc.pc.in Makefile
	@mkdir -p $(@D)
	sed 's/@VERSION@/$(VERSION)/; s/@LDLIBS@/$(LDLIBS)/' $< >$@
