# Translations. Each folder of po/ is a language, and its files are merged into one catalogue.

LANGUAGES := $(notdir $(wildcard po/??))
TEMPLATE := $(BUILD)/po/mlc.pot

GENERATED_HEADERS += $(GENERATED)/po/catalogues.h

# The folders are prerequisites so that removing one of their files counts as a change.
$(GENERATED)/po/catalogues.h: mk/catalogues.awk $(call find,po,*.po) $(LANGUAGES:%=po/%)
	@mkdir -p $(@D)
	LC_ALL=C awk -f $< $(filter %.po,$^) >$@

.PHONY: untranslated
untranslated: $(TEMPLATE) $(LANGUAGES:%=$(BUILD)/po/%.po) ## list messages that lack a translation; ONLY=FOLDER narrows them
	@for language in $(LANGUAGES); do \
	    msgmerge --quiet --no-fuzzy-matching $(BUILD)/po/$$language.po $(TEMPLATE) | \
	    msgattrib --untranslated --no-obsolete --force-po | \
	    msggrep --location='$(ONLY)*' --location='$(ONLY)*/*' --location='$(ONLY)*/*/*' \
	            --location='$(ONLY)*/*/*/*' --no-location --no-wrap; \
	done

# Prints xgettext's option for each function of these files that is declared with TRANSLATES(N).
keywords = cat $(1) | tr '\n' ' ' | \
    grep -oE '\w+\([^()]*\.\.\.\) +TRANSLATES\([0-9]\)|TRANSLATES\([0-9]\) +static [^(;]*' | \
    sed -E 's/^(\w+)\(.* TRANSLATES\((.)\)/\1:\2/; s/^TRANSLATES\((.)\).*\W(\w+)$$/\2:\1/' | \
    sort -u | sed 's/.*/--keyword=& --flag=&:c-format/'

# xgettext warns about the quotes in a scanner's patterns, so it is heard only if it fails.
# It takes the commas of `(Span){a, b}` for those of the call, so it reads copies with `Span(a, b)`.
$(TEMPLATE): $(foreach suffix,c h def y l,$(call find,$(SOURCE_FOLDERS),*.$(suffix))) \
             | $(LANGUAGES:%=$(BUILD)/po/%.po)
	@rm -rf $@.sources && mkdir -p $@.sources && cp --parents $^ $@.sources
	@cd $@.sources && sed -i -zE 's/\(([A-Z]\w*)\)\{([^{}"]*)\}/\1(\2)/g' $^
	@xgettext --directory=$@.sources --language=C --from-code=UTF-8 \
	    --keyword=_:2 --keyword=N_ \
	    --keyword=PLURAL:2,3 $$($(call keywords,$^)) \
	    --exclude-file=$(CURDIR)/po/wordless.pot --package-name=mlc --force-po -o $@ $^ \
	    2>$@.log || { cat $@.log; false; }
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
	msgfmt --check-format -o /dev/null $@
