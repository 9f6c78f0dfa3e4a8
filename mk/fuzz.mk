# Each tests/fuzz/NAME.c is a libFuzzer target, built with the whole project under the sanitizers.
# Its corpus grows in build/fuzz/corpus/NAME, and a finding is left in build/fuzz/.

FUZZERS := $(or $(ONLY),$(basename $(notdir $(wildcard tests/fuzz/*.c))))
SECONDS ?= 60

.PHONY: fuzz
fuzz: ## fuzz each target, or those in ONLY, for SECONDS (60)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g1 $(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(FUZZERS:%=fuzz-%)

fuzz-%: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(SECONDS) -timeout=10 -max_len=4096 -artifact_prefix=$(BUILD)/$*- \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(BUILD)/corpus/$* tests/cases programs

$(FUZZERS:%=$(BUILD)/fuzzers/%) $(call objects,$(wildcard tests/fuzz/*.c)):
$(BUILD)/fuzzers/%: $(BUILD)/objects/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer

# clang needs minutes to trace the edges between the interpreter's hundreds of handlers.
$(call objects,mips-sim/cpu/interpreter.c): override CFLAGS := \
    $(filter-out -fsanitize=fuzzer-no-link,$(CFLAGS))
