# How each system gets the libraries of `mlc grade`. See docs/hosts.md.
#
# A program that can load libraries needs only their headers here. A static one links the libyaml
# of YAML_PREFIX, if it is given one, and has no libzip.

YAML_READER := $(call objects,tools/grader/grade/yaml_reader.c)
ZIP_READER := $(call objects,tools/grader/grade/archive.c)
IS_STATIC := $(if $(filter windows,$(HOST)),,$(filter -static,$(LDFLAGS))$(filter wasm,$(HOST)))

ifneq ($(IS_STATIC)$(filter windows,$(HOST)),)
$(ZIP_READER): override CPPFLAGS += -DLACKS_LIBZIP
ifeq ($(YAML_PREFIX),)
$(YAML_READER): override CPPFLAGS += -DLACKS_LIBYAML
else
$(YAML_READER): override CPPFLAGS += -isystem $(YAML_PREFIX)/include $(if $(IS_STATIC),-DLINKS_LIBYAML)
$(YAML_READER): $(YAML_PREFIX)/include/yaml.h
override LDLIBS += $(if $(IS_STATIC),$(YAML_PREFIX)/lib/libyaml.a)
endif
endif

ifeq ($(HOST)$(if $(YAML_PREFIX),+),windows+)
all: $(BUILD)/bin/yaml.dll
$(BUILD)/bin/yaml.dll: $(YAML_PREFIX)/bin/yaml.dll
	@mkdir -p $(@D)
	cp $< $@
endif

# conda-forge has libyaml for two of the ports. Without micromamba they are built without it.
CONDA_SYSTEM_windows := win-64
CONDA_SYSTEM_aarch64 := linux-aarch64
CONDA_FOLDER_windows := /Library
yaml_prefix = $(patsubst %/include/yaml.h,%,$(wildcard $(BUILD)/ports/$(1)/libyaml$(CONDA_FOLDER_$(1))/include/yaml.h))

.PHONY: libyaml-windows libyaml-aarch64
libyaml-windows libyaml-aarch64: libyaml-%:
	@[ -n "$(call yaml_prefix,$*)" ] || ! command -v micromamba >/dev/null || \
	    micromamba create --quiet --yes --no-deps --override-channels --channel conda-forge \
	        --platform $(CONDA_SYSTEM_$*) --prefix $(abspath $(BUILD))/ports/$*/libyaml yaml >/dev/null || \
	    echo "libyaml could not be installed, so the $* port will lack \`mlc grade\`." >&2
