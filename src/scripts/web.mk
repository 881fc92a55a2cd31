# make web        build/web/index.html: the program as one page; it installs what it lacks
# make web-lint   tsc and eslint
# make web-test   the page in Chromium and Firefox; TESTS=NAME runs the tests whose name holds NAME

.PHONY: web web-lint web-test web-packages

web-packages:
	@$(NEED) install web
	+@$(SUBMAKE) -s src/web/node_modules/.package-lock.json

src/web/node_modules/.package-lock.json: src/web/package-lock.json
	@echo 'npm ci, in src/web'
	@cd src/web && npm ci --ignore-scripts --silent

# It shares its objects with `make wasm`.
web: web-packages
	@$(NEED) install build wasm
	+@$(SUBMAKE) -s $(BUILD)/wasm/characters.c.txt
	+@$(WASM_MAKE) $(BUILD)/wasm/page.wasm
	+@$(SUBMAKE) -s $(BUILD)/web/index.html

$(BUILD)/wasm/characters.c.txt: src/web/tools/characters.c
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $< $(shell $(PKG_CONFIG) --libs libutf8proc) -o $(@D)/characters
	$(@D)/characters >$@

$(BUILD)/characters.c: $(BUILD)/characters.c.txt
	cp $< $@

bridge_sources := $(wildcard src/web/bridge/*.c)
replaced_by_host := src/export/layout/graphviz.c src/teach/course/progress.c
page_sources := $(filter $(CORE:%=src/%/%) src/export/%,$(filter-out $(replaced_by_host),$(sources))) \
	$(bridge_sources) $(wildcard src/web/host/*.c)

# With the stack first, its overflow is a trap and damages nothing.
$(BUILD)/page.wasm: $(call objects,$(page_sources) $(BUILD)/embedded.c $(BUILD)/characters.c)
	$(CC) $(CFLAGS) -mexec-model=reactor $^ -lwasi-emulated-process-clocks -o $@ \
		-Wl,--export=bridge_run,--export=malloc,--export=free,--strip-all \
		-Wl,--stack-first,-z,stack-size=4194304,--max-memory=2147483648

$(BUILD)/web/index.html: $(BUILD)/wasm/page.wasm src/web/package-lock.json LICENSE \
		$(wildcard src/web/page/* src/web/licences/* src/web/tools/*.js src/export/view/*)
	@mkdir -p $(@D)
	node src/web/tools/build.js $< $@

web-lint: web-packages
	@src/web/node_modules/.bin/tsc -p src/web
	@src/web/node_modules/.bin/eslint -c src/web/eslint.config.js src/web src/export/view src/export/player tests/web

# The page's commands without a browser, to compare with.
$(BUILD)/web/native: $(call objects,tests/web/native.c $(bridge_sources)) $(BUILD)/libunistep.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LINK) -o $@

web-test: web
	@$(NEED) install draw test fox
	+@$(SUBMAKE) -s all $(BUILD)/web/native
	@BUILD=$(BUILD) node --test-reporter=spec --test-name-pattern='$(or $(TESTS),.)' tests/web/all.js
