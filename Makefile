# Builds mlc and mips-sim into build/. `make help` lists the targets; mk/ has a file for each job.

VERSION := 1.0.0
BUILD ?= build
PYTHON ?= python3

.DELETE_ON_ERROR:
.SECONDEXPANSION:
MAKEFLAGS += --no-builtin-rules --no-print-directory

ifneq ($(filter bootstrap,$(MAKECMDGOALS)),)
include mk/bootstrap.mk
else

FILE ?= programs/mandelbrot.ml
SOURCE_FOLDERS := base mips-sim compiler workbench library tools

.PHONY: all run help clean
all: ## build both programs

run: all ## run an example, or the program named in FILE
	$(BUILD)/bin/mlc run $(FILE)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile mk/*.mk | expand -t 16

clean: ## remove all that was built
	rm -rf $(BUILD)

# $(call find,FOLDERS,PATTERN): sources are found by their place in the tree, never listed.
find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))

include $(addprefix mk/,generate.mk jsmn.mk translations.mk build.mk test.mk library.mk lint.mk fuzz.mk install.mk ports.mk grader.mk web.mk)
endif
