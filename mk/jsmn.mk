# jsmn, the JSON parser of `mlc lsp` and `mlc dap`, is one header. A copy among the generated ones
# lets a compiler for another system find it, and see none of this system's other headers.

JSMN ?= $(firstword $(wildcard $(addsuffix /include/jsmn.h,/usr /usr/local /opt/homebrew)))

GENERATED_HEADERS += $(GENERATED)/jsmn.h

# The pragma keeps our warnings and linters out of it.
$(GENERATED)/jsmn.h: $(JSMN)
	@[ -n "$<" ] || { echo "jsmn.h is missing: run \`make bootstrap\`, or set JSMN to its path." >&2; false; }
	@mkdir -p $(@D)
	{ echo '#pragma GCC system_header'; cat $<; } >$@
