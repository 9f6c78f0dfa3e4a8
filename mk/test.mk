# The tests and what they need. docs/testing.md describes them.

TOOLS := $(patsubst tests/%/,$(BUILD)/%,$(wildcard tests/tools/*/))
SHARED_BY_TOOLS := $(wildcard tests/tools/*.c)
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -DSANITIZED -DFEW_HANDLERS

MAKE_SANITIZED = $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 $(SANITIZERS)'

.PHONY: test sanitize bench unit tools

test: all unit tools $(TEMPLATE) ## run every test, or the suites named in ONLY
	@MLC_BUILD=$(BUILD) $(PYTHON) tests/run.py $(ONLY)

sanitize: ## run the tests under ASan and UBSan, built in build/sanitize
	@+MLC_SANITIZED=1 $(MAKE_SANITIZED) test

bench: all tools ## measure every table, or those in ONLY; RECORD=1 rewrites docs/performance.md
	@MLC_BUILD=$(BUILD) $(PYTHON) tests/bench/main.py $(if $(RECORD),--record) $(ONLY)

unit: $(BUILD)/unit-tests ## build the unit tests

tools: $(TOOLS) ## build the test programs of tests/tools

# Criterion's macros are slow to optimise, and the tests' own code takes no time.
$(call objects,$(call find,tests/unit,*.c)): COMPILE += -O0
$(BUILD)/unit-tests: $(call objects,$(call find,tests/unit,*.c)) $(LIBRARY)
	$(LINK) -lcriterion -lutf8proc

$(call objects,$(call find,tests/tools,*.c)):
$(BUILD)/tools/%: $$(call objects,$$(call find,tests/tools/$$*,*.c) $(SHARED_BY_TOOLS)) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)
