# Installing and packing. `mlc` finds the page from its own place, and needs no other file, so
# an installed tree may be moved.

PREFIX ?= /usr/local
# Only bash expands the tilde of PREFIX=~/.local; after another shell it would name a new folder.
ROOT = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))
DOCUMENTS := README.md LICENSE $(wildcard docs/*.*) $(call find,programs,*.*)
ARCHIVE := mlc-$(VERSION)
COMMANDS := $(notdir $(PROGRAMS))
PAGE := share/mlc/mlc.html

# Each entry is SOURCE:PLACE, with the place under the prefix.
INSTALLED_DATA := $(foreach name,$(COMMANDS),packaging/man/$(name).1:share/man/man1/$(name).1 \
                      packaging/completion/mlc.bash:share/bash-completion/completions/$(name)) \
                  $(foreach file,$(LIBRARY_FILES),$(file):$(file:$(BUILD)/%=%)) library/mlc.h:include/mlc.h \
                  $(foreach file,$(DOCUMENTS),$(file):share/doc/mlc/$(file))

.PHONY: install uninstall dist
install: all library | $(filter web,$(MAKECMDGOALS)) ## install under PREFIX (/usr/local), staged in DESTDIR if that is set
	install -D -m 755 -t "$(ROOT)/bin" $(PROGRAMS)
	@for entry in $(INSTALLED_DATA); do \
	    install -D -m 644 "$${entry%:*}" "$(ROOT)/$${entry#*:}" || exit; \
	done
	[ ! -f $(BUILD)/web/mlc.html ] || install -D -m 644 $(BUILD)/web/mlc.html "$(ROOT)/$(PAGE)"
	ln -sf libmlc.so.$(ABI_VERSION) "$(ROOT)/lib/libmlc.so"

uninstall: ## remove what `install` put there
	rm -f $(COMMANDS:%="$(ROOT)/bin/%") "$(ROOT)/lib/libmlc.so" "$(ROOT)/$(PAGE)"
	@for entry in $(INSTALLED_DATA); do rm -f "$(ROOT)/$${entry#*:}" || exit; done
	@for folder in "$(ROOT)/share/doc/mlc" "$(ROOT)/share/mlc"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; \
	done

dist: ## pack the sources into build/mlc-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/$(ARCHIVE).tar.gz --transform 's,^,$(ARCHIVE)/,S' \
	    --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ --exclude=node_modules \
	    .ci .clang-format .clang-tidy .gitattributes .gitignore LICENSE Makefile README.md \
	    $(SOURCE_FOLDERS) docs mk packaging po programs runtime tests web
