# The C that is generated: parsers, scanners, and text that the programs carry inside them.

GENERATED := $(BUILD)/generated
GRAMMARS := $(call find,compiler,*.y)
SCANNERS := $(call find,compiler,*.l)
RUNTIME := $(call find,runtime,*.s)
GENERATED_HEADERS := $(GRAMMARS:%.y=$(GENERATED)/%.h) $(SCANNERS:%.l=$(GENERATED)/%.h) \
                     $(GRAMMARS:%.y=$(GENERATED)/%_text.h) $(GENERATED)/runtime/embedded.h \
                     $(SCANNERS:%.l=$(GENERATED)/%_text.h) \
                     $(GENERATED)/base/unicode_tables.h \
                     $(GENERATED)/mips-sim/asm/support_routines_text.h

# Here and in the other files of mk/: make deletes what it builds on the way and was never named.
$(GENERATED_HEADERS) $(patsubst %,$(GENERATED)/%.c,$(basename $(GRAMMARS) $(SCANNERS))):

$(GENERATED)/%.c $(GENERATED)/%.h: %.y
	@mkdir -p $(@D)
	bison -Wall -Werror --header=$(GENERATED)/$*.h -o $(GENERATED)/$*.c $<

$(GENERATED)/%.c $(GENERATED)/%.h: compiler/front/patterns.flex %.l
	@mkdir -p $(@D)
	flex --header-file=$(GENERATED)/$*.h -o $(GENERATED)/$*.c $^

# $(call define_text,MACRO) is a filter that defines MACRO as its input, in a C string.
# $(call embed,MACRO,FILE) writes a header with that definition for a file.
define_text = { printf '\#define %s \\\n' $(1); LC_ALL=C sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n" \\/'; echo '""'; }
embed = { echo '\#pragma once'; cat $(2) | $(call define_text,$(1)); } >$@

# The folders are prerequisites so that removing one of their files counts as a change. A blank line
# follows each file.
embed_runtime = for file in $(sort $(wildcard $(2)/*.s)); do cat $$file; echo; done | $(call define_text,$(1))
$(GENERATED)/runtime/embedded.h: $(RUNTIME) $(sort $(dir $(RUNTIME)))
	@mkdir -p $(@D)
	{ echo '#pragma once'; $(call embed_runtime,RUNTIME_TEXT,runtime); \
	  $(call embed_runtime,COLLECTOR_TEXT,runtime/collector); \
	  $(call embed_runtime,STRESS_TEXT,runtime/stress); } >$@

$(GENERATED)/mips-sim/asm/support_routines_text.h: mips-sim/asm/support_routines.s
	@mkdir -p $(@D)
	$(call embed,SUPPORT_ROUTINES_TEXT,$<)

# For `mlc grammar --builtin`: compiler/ctigre/parser.y gives CTIGRE_GRAMMAR_TEXT.
$(GENERATED)/%_text.h: %.y
	@mkdir -p $(@D)
	$(call embed,$$(echo $(notdir $(<D)) | tr a-z A-Z)_GRAMMAR_TEXT,$<)

# Likewise for `mlc scanner --builtin`: CTIGRE_SCANNER_TEXT.
$(GENERATED)/%_text.h: compiler/front/patterns.flex %.l
	@mkdir -p $(@D)
	$(call embed,$$(echo $(notdir $(*D)) | tr a-z A-Z)_SCANNER_TEXT,$^)

# The generator runs on this machine, even when CC compiles for another.
BUILD_CC ?= cc
$(GENERATED)/base/unicode_tables.h: mk/unicode_tables.c base/unicode.h
	@mkdir -p $(@D)
	$(BUILD_CC) -O1 -I. $< -lutf8proc -o $(basename $@)
	$(basename $@) >$@
