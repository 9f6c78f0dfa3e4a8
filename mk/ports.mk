# Builds for other systems, each in build/ports/NAME, and their tests. See docs/hosts.md.

PORTS := wasm windows aarch64 musl
# The page always needs the speed of -O2. CI builds the other ports the quicker way.
PORT_CFLAGS ?= -O2
# For instance ccache.
COMPILER_LAUNCHER ?=

# With the stack first in memory, an overflow traps instead of writing over the data.
WASM_CC := clang --target=wasm32-wasi -msign-ext -mnontrapping-fptoint
WASM_INCLUDES := -nostdlibinc -isystem /usr/include/wasm32-wasi
WASM_LDFLAGS := -Qunused-arguments -L/usr/lib/wasm32-wasi -Wl,--stack-first,-z,stack-size=4194304,--export-table,--strip-debug

# mingw's own printf and strtod follow ISO C, which those of Windows's oldest C library do not.
# base/host/windows/streams.c has the wrappers.
MINGW := x86_64-w64-mingw32
WINDOWS_CFLAGS := -D__USE_MINGW_ANSI_STDIO -fno-math-errno
WINDOWS_LDFLAGS := -static -Wl,--stack,8388608,--wrap=fputc,--wrap=fputs,--wrap=fwrite,--wrap=putchar,--wrap=puts

# $(call settings,COMPILER,ARCHIVER,MORE_CFLAGS,LDFLAGS,LDLIBS)
settings = CC='$(COMPILER_LAUNCHER) $(1)' AR=$(2) CFLAGS='$(PORT_CFLAGS) $(3)' LDFLAGS='$(4)' LDLIBS='$(5)'

SETTINGS_wasm := HOST=wasm SUFFIX=.wasm \
    $(call settings,$(WASM_CC),llvm-ar,-O2 $(WASM_INCLUDES),$(WASM_LDFLAGS),-lm)
SETTINGS_windows := HOST=windows SUFFIX=.exe \
    $(call settings,$(MINGW)-gcc-posix,$(MINGW)-ar,$(WINDOWS_CFLAGS),$(WINDOWS_LDFLAGS),-lm)
SETTINGS_aarch64 := $(call settings,aarch64-linux-gnu-gcc,aarch64-linux-gnu-ar,,-static,-lm)
# What musl tests is the C library, so it is built the quicker way.
SETTINGS_musl := $(call settings,musl-gcc,ar,-O1,-static,-lm)

# $(call make_port,NAME) GOAL... makes those goals for a port. They share what is generated.
make_port = $(MAKE) BUILD=$(BUILD)/ports/$(1) GENERATED=$(GENERATED) $(SETTINGS_$(1)) \
    YAML_PREFIX=$(call yaml_prefix,$(1))

.PHONY: ports test-ports generated $(PORTS:%=port-%)
ports: $(PORTS:%=port-%) ## build both programs for every other system; port-NAME builds for one

generated: $(GENERATED_HEADERS)

$(PORTS:%=port-%): port-%: generated
	@+$(call make_port,$*) all

port-windows port-aarch64: port-%: libyaml-%

# The tests compare each port with the native programs.
test-ports: all $(addprefix port-,$(or $(ONLY),$(PORTS))) ## test the ports, or those named in ONLY
	@MLC_BUILD=$(BUILD) $(PYTHON) tests/ports/run_ports.py $(or $(ONLY),$(PORTS))

# `make lint` reads the files of another host with that host's headers.
lint_for = mkdir -p $(@D) && clang $(1) $(LANGUAGE_FLAGS) $(WARNINGS) -Werror -fsyntax-only $< && \
    clang-tidy --quiet $< -- $(1) $(LANGUAGE_FLAGS) $(ANALYSER_BUDGET) -fno-caret-diagnostics && touch $@

$(BUILD)/lint/base/host/wasm/%.passed: base/host/wasm/% base/host/host.h .clang-tidy
	$(call lint_for,--target=wasm32-wasi $(WASM_INCLUDES))

$(BUILD)/lint/base/host/windows/%.passed: base/host/windows/% $(call find,base/host,*.h) .clang-tidy
	$(call lint_for,--target=$(MINGW) $(WINDOWS_CFLAGS))
