# Each tests/fuzz/NAME.c is a libFuzzer target, built with the whole project under the sanitizers.
# Its corpus grows in build/fuzz/corpus/NAME, and a finding is left in build/fuzz/.

ALL_FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
SECONDS ?= 60
# Tracing comparisons would take half of the time, to find the words that the dictionaries give.
COVERAGE := -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls

DURATION = -max_total_time=$(SECONDS)

.PHONY: fuzz fuzz-seeds
fuzz-seeds: ## build each fuzz target, and run it once on each file of its corpus
	@$(MAKE) fuzz DURATION='-runs=0 -verbosity=0'

fuzz: ## fuzz each target, or those in ONLY, for SECONDS (60)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g1 $(SANITIZERS) $(COVERAGE)' \
	    $(addprefix fuzz-,$(or $(ONLY),$(ALL_FUZZERS)))

# A corpus starts with the files of the target's own kind.
fuzz-minilangage: SUFFIX := ml
fuzz-ctigre: SUFFIX := tg
fuzz-tiger: SUFFIX := tig
fuzz-assembler: SUFFIX := s

fuzz-%: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/corpus/$*
	@cp --parents $(call find,tests programs,*.$(or $(SUFFIX),$*)) $(BUILD)/corpus/$*
	$< $(DURATION) -timeout=10 -max_len=4096 -entropic_scale_per_exec_time=1 \
	    -artifact_prefix=$(BUILD)/$*- -dict=tests/fuzz/$*.dict $(BUILD)/corpus/$*

$(ALL_FUZZERS:%=$(BUILD)/fuzzers/%): $(BUILD)/fuzzers/%: $(BUILD)/objects/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer $(filter %.o,$^) $(LIBRARY) $(LDLIBS) -o $@

$(BUILD)/fuzzers/minilangage $(BUILD)/fuzzers/ctigre $(BUILD)/fuzzers/tiger: \
    $(call objects,$(wildcard tests/fuzz/languages/*.c) tests/tools/campaign/judge.c)

$(BUILD)/fuzzers/ir $(BUILD)/fuzzers/am: $(call objects,tests/fuzz/listings/listing.c)

# Little is learnt, at a high price, by tracing the interpreter's two thousand handlers.
$(call objects,mips-sim/engines/handlers.c): override CFLAGS := $(filter-out $(COVERAGE),$(CFLAGS))
