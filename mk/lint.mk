# Format, static analysis and warnings. A stamp for each file lets `make -j lint` share out the
# work, and skip what has not changed.

LINTED := $(or $(ONLY),$(SOURCE_FOLDERS) web/bridge mk programs tests)
C_FILES := $(call find,$(LINTED),*.c)
C_HEADERS := $(call find,$(LINTED),*.h)

# The analyser follows up to 225,000 states in each function, unless it is given a smaller budget.
ANALYSER_BUDGET := -Xclang -analyzer-config -Xclang max-nodes=15000

.PHONY: lint format lint-format lint-layout lint-scripts
lint: lint-format lint-layout lint-scripts $(C_FILES:%=$(BUILD)/lint/%.passed) ## run the linters; ONLY=FOLDER narrows the C

format: ## lay out the C sources with clang-format
	@clang-format -i $(C_FILES) $(C_HEADERS)

lint-format:
	clang-format --dry-run --Werror $(C_FILES) $(C_HEADERS) </dev/null

lint-layout:
	$(PYTHON) tests/lint/layout.py

lint-scripts:
	shellcheck .ci/run mk/bootstrap.sh packaging/completion/mlc.bash
	pyflakes3 tests
	mypy --config-file tests/mypy.ini --cache-dir $(BUILD)/lint/mypy

$(BUILD)/lint/%.passed: % .clang-tidy | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	gcc $(LANGUAGE_FLAGS) $(WARNINGS) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $@.d $<
	clang $(LANGUAGE_FLAGS) $(WARNINGS) -Werror -fsyntax-only $<
	clang-tidy --quiet $< -- $(LANGUAGE_FLAGS) $(ANALYSER_BUDGET) -DFEW_HANDLERS -fno-caret-diagnostics
	@touch $@

-include $(call find,$(BUILD)/lint,*.passed.d)
