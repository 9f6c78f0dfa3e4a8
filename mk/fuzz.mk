# Each tests/fuzz/NAME.c is a libFuzzer target, built with the whole project under the sanitizers.
# Its corpus grows in build/fuzz/corpus/NAME, and a finding is left in build/fuzz/.

ALL_FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
SECONDS ?= 60
# Tracing comparisons would take half of the time, to find the words that the dictionaries give.
COVERAGE := -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls

FUZZERS = $(or $(ONLY),$(ALL_FUZZERS))

.PHONY: fuzz fuzz-seeds
fuzz-seeds: ## run each fuzz target once on each of its seeds, in the build of `sanitize`
	@+$(MAKE_SANITIZED) FUZZ_MAIN=tests/fuzz/replay/main.c $(FUZZERS:%=replay-%)

fuzz: ## fuzz each target, or those in ONLY, for SECONDS (60)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g1 $(SANITIZERS) $(COVERAGE)' \
	    $(FUZZERS:%=fuzz-%)

# A corpus starts with the files of the target's own kind.
SUFFIX_OF_minilangage := ml
SUFFIX_OF_ctigre := tg
SUFFIX_OF_tiger := tig
SUFFIX_OF_assembler := s
seeds = $(call find,tests programs,*.$(or $(SUFFIX_OF_$(1)),$(1)))

fuzz-%: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/corpus/$*
	@cp --parents $(call seeds,$*) $(BUILD)/corpus/$*
	$< -max_total_time=$(SECONDS) -timeout=10 -max_len=4096 -entropic_scale_per_exec_time=1 \
	    -artifact_prefix=$(BUILD)/$*- -dict=tests/fuzz/$*.dict $(BUILD)/corpus/$*

replay-%: $(BUILD)/fuzzers/%
	@$< $(call seeds,$*)

$(ALL_FUZZERS:%=$(BUILD)/fuzzers/%): $(BUILD)/fuzzers/%: $(BUILD)/objects/tests/fuzz/%.o \
    $(call objects,$(FUZZ_MAIN)) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $(if $(FUZZ_MAIN),,-fsanitize=fuzzer) $(filter %.o,$^) $(LIBRARY) $(LDLIBS) -o $@

$(BUILD)/fuzzers/minilangage $(BUILD)/fuzzers/ctigre $(BUILD)/fuzzers/tiger: \
    $(call objects,$(wildcard tests/fuzz/languages/*.c) tests/tools/campaign/judge.c)

$(BUILD)/fuzzers/ir $(BUILD)/fuzzers/am: $(call objects,tests/fuzz/listings/listing.c)

$(BUILD)/fuzzers/lsp $(BUILD)/fuzzers/dap: $(call objects,tests/fuzz/servers/editor.c)

# Little is learnt, at a high price, by tracing the interpreter's two thousand handlers.
$(call objects,mips-sim/engines/handlers.c): override CFLAGS := $(filter-out $(COVERAGE),$(CFLAGS))
