# The page: the library and its bridge as WebAssembly, inside one HTML file. See docs/page.md.

BRIDGE := $(BUILD)/ports/wasm/bridge.wasm
NODE_MODULES := web/node_modules/.package-lock.json
NPM = cd web && MLC_BUILD=$(BUILD) npm run --silent

.PHONY: web bridge test-web lint-web picture
web: bridge $(NODE_MODULES) ## build the page, as build/web/mlc.html
	@$(NPM) build

test-web: web all ## test the page in Chromium; ONLY=WORD picks tests by their file's name
	@$(NPM) test -- $(ONLY)

lint-web: $(NODE_MODULES) ## run the type checker, the linter and the formatter on the TypeScript
	@$(NPM) lint

picture: web ## take the README's picture of the page again
	@$(NPM) script picture
	pngquant --force --strip --nofs --output docs/page.png 128 docs/page.png

# Of the tables, only the page's needs Node and Chromium.
bench: $(if $(filter page,$(or $(ONLY),page)),web)

bridge: generated
	@+$(call make_port,wasm) $(BRIDGE)

# For the make that `bridge` starts, where BUILD is the port's folder.
$(BUILD)/bridge.wasm: $(call objects,$(wildcard web/bridge/*.c)) $(LIBRARY)
	$(LINK) -mexec-model=reactor -Wl,--strip-all

$(NODE_MODULES): web/package-lock.json
	@printf 'v20.19\n%s\n' "$$(node --version)" | sort --version-sort --check=quiet || \
	    { echo "The page is built with Node 20.19 or later: see docs/page.md." >&2; false; }
	cd web && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
