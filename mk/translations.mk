# Translations. Each folder of po/ is a language, and its files are merged into one catalogue.

LANGUAGES := $(notdir $(wildcard po/??))
CATALOGUES := $(LANGUAGES:%=$(BUILD)/share/locale/%/LC_MESSAGES/mlc.mo)
TEMPLATE := $(BUILD)/po/mlc.pot

.PHONY: untranslated
all: $(CATALOGUES)

untranslated: $(TEMPLATE) $(LANGUAGES:%=$(BUILD)/po/%.po) ## list messages that lack a translation; ONLY=FOLDER narrows them
	@for language in $(LANGUAGES); do \
	    msgmerge --quiet --no-fuzzy-matching $(BUILD)/po/$$language.po $(TEMPLATE) | \
	    msgattrib --untranslated --no-obsolete --force-po | \
	    msggrep --location='$(ONLY)*' --location='$(ONLY)*/*' --location='$(ONLY)*/*/*' \
	            --location='$(ONLY)*/*/*/*' --no-location --no-wrap; \
	done

# xgettext warns about the quotes in a scanner's patterns, so it is heard only if it fails.
$(TEMPLATE): $(foreach suffix,c h def y l,$(call find,$(SOURCE_FOLDERS),*.$(suffix)))
	@mkdir -p $(@D)
	@xgettext --language=C --from-code=UTF-8 --keyword=_ --keyword=N_ --keyword=PLURAL:1,2 \
	    --package-name=mlc --force-po -o $@ $^ 2>$@.log || { cat $@.log; false; }
	@sed -i 's/charset=CHARSET/charset=UTF-8/' $@

# gettext's tools want the header in each file that they read.
$(BUILD)/po/%.part: po/%.po po/$$(*D)/header.po
	@mkdir -p $(@D)
	cat $(word 2,$^) $< >$@

areas = $(filter-out %/header.po,$(sort $(wildcard po/$(1)/*.po)))
parts = $(patsubst %.po,$(BUILD)/%.part,$(call areas,$(1)))
$(foreach language,$(LANGUAGES),$(call parts,$(language))):
$(BUILD)/po/%.po: $$(call parts,$$*)
	msgcat --use-first -o $@ $^

$(BUILD)/share/locale/%/LC_MESSAGES/mlc.mo: $(BUILD)/po/%.po
	@mkdir -p $(@D)
	msgfmt --check-format -o $@ $<
