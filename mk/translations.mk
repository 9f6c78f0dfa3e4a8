# Translations. Each folder of po/ is a language, and its files are merged into one catalogue.

LANGUAGES := $(notdir $(wildcard po/??))
CATALOGUES := $(LANGUAGES:%=$(BUILD)/share/locale/%/LC_MESSAGES/mlc.mo)
TEMPLATE := $(BUILD)/po/mlc.pot

.PHONY: untranslated
all: $(CATALOGUES)

untranslated: $(TEMPLATE) $(LANGUAGES:%=$(BUILD)/po/%.po) ## list messages that lack a translation (ONLY=folder)
	@for language in $(LANGUAGES); do \
	    msgmerge --quiet --no-fuzzy-matching $(BUILD)/po/$$language.po $(TEMPLATE) | \
	    msgattrib --untranslated --no-obsolete --force-po | \
	    msggrep --location='$(ONLY)*' --location='$(ONLY)*/*' --location='$(ONLY)*/*/*' \
	            --location='$(ONLY)*/*/*/*' --no-location --no-wrap; \
	done

$(TEMPLATE): $(foreach suffix,c h def y,$(call find,compiler mips-sim,*.$(suffix)))
	@mkdir -p $(@D)
	@xgettext --language=C --from-code=UTF-8 --keyword=_ --keyword=N_ --keyword=PLURAL:1,2 \
	    --package-name=mlc --force-po -o $@ $^
	@sed -i 's/charset=CHARSET/charset=UTF-8/' $@

# header.po comes first, since the first file's header is the one that is kept.
$(BUILD)/po/%.po: po/%/header.po $$(sort $$(wildcard po/$$*/*.po))
	@mkdir -p $(@D)
	msgcat --use-first --force-po -o $@ $^

$(BUILD)/share/locale/%/LC_MESSAGES/mlc.mo: $(BUILD)/po/%.po
	@mkdir -p $(@D)
	msgfmt --check-format -o $@ $<
