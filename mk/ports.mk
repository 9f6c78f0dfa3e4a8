# Builds for other systems, each in build/ports/NAME, and their tests. See docs/hosts.md.

PORTS := wasm windows aarch64 musl
PORT_CFLAGS ?= -O2
# For instance ccache.
COMPILER_LAUNCHER ?=

# With the stack first in memory, an overflow traps instead of writing over the data.
WASM_CC := clang --target=wasm32-wasi -msign-ext -mnontrapping-fptoint
WASM_INCLUDES := -nostdlibinc -isystem /usr/include/wasm32-wasi
WASM_LDFLAGS := -L/usr/lib/wasm32-wasi -Wl,--stack-first,-z,stack-size=4194304,--strip-debug

# $(call settings,COMPILER,ARCHIVER,MORE_CFLAGS,LDFLAGS,LDLIBS)
settings = CC='$(COMPILER_LAUNCHER) $(1)' AR=$(2) CFLAGS='$(PORT_CFLAGS) $(3)' LDFLAGS='$(4)' LDLIBS='$(5)'

SETTINGS_wasm := HOST=wasm SUFFIX=.wasm \
    $(call settings,$(WASM_CC),llvm-ar,$(WASM_INCLUDES),$(WASM_LDFLAGS),-lm)
# mingw's own printf and strtod follow ISO C, which those of Windows's oldest C library do not.
SETTINGS_windows := HOST=windows SUFFIX=.exe $(call settings,x86_64-w64-mingw32-gcc-posix,x86_64-w64-mingw32-ar,$\
    -D__USE_MINGW_ANSI_STDIO -fno-math-errno,-static -Xlinker --stack=8388608,)
SETTINGS_aarch64 := $(call settings,aarch64-linux-gnu-gcc,aarch64-linux-gnu-ar,,-static,-lm)
SETTINGS_musl := $(call settings,musl-gcc,ar,,-static,-lm)

# $(call make_port,NAME) GOAL... makes those goals for a port. They share what is generated.
make_port = $(MAKE) BUILD=$(BUILD)/ports/$(1) GENERATED=$(GENERATED) $(SETTINGS_$(1))

.PHONY: ports generated $(PORTS:%=port-%)
ports: $(PORTS:%=port-%) ## build both programs for every other system; port-NAME builds for one

generated: $(GENERATED_HEADERS)

$(PORTS:%=port-%): port-%: generated
	@+$(call make_port,$*) all
