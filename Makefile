# Builds mlc and mips-sim into build/. `make help` lists the targets; mk/ has a file for each job.

VERSION := 1.0.0
BUILD ?= build

.PHONY: all help clean
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
MAKEFLAGS += --no-builtin-rules --no-print-directory

all: ## build both programs and their translations

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile mk/*.mk | expand -t 16

clean: ## remove all that was built
	rm -rf $(BUILD)

# $(call find,FOLDERS,PATTERN): sources are found by their place in the tree, never listed.
find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))

include mk/generate.mk mk/build.mk mk/translations.mk mk/test.mk
