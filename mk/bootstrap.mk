# `make bootstrap GOAL...` installs what the goals need, and only then starts on them, in parallel.

GOALS := $(filter-out bootstrap,$(MAKECMDGOALS))
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

.PHONY: bootstrap $(GOALS)
bootstrap: ## install the missing packages for the goals that follow
	@sh mk/bootstrap.sh $(or $(GOALS),test)
	$(if $(GOALS),@echo "Building for: $(GOALS)"; $(MAKE) --silent $(JOBS) $(GOALS))

$(GOALS): bootstrap
	@:
