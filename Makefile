# make            build/unistep; installs nothing, and names what is missing
# make demo       install what is missing, build, and open the lessons and demos
# make test       install what is missing, and run every test under the sanitizers
# make lint       clang-format, clang-tidy, tsc and eslint; FILES=... for some C files only
# make wasm       check that the core compiles for WebAssembly and needs no operating system
# make macos      check that the sources compile against macOS's headers; needs micromamba
# make web        the same program as one page, build/web/index.html; see src/scripts/web.mk
# make bench      the benchmarks, beside other solvers
# make fuzz       the readers under libFuzzer
# make gallery    the pictures of doc/gallery.md
# src/scripts/package.mk has install, uninstall, dist and deb.

BUILD ?= build
CFLAGS ?= -O2 -g
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
NEED := sh src/scripts/need.sh
SUBMAKE = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

# Homebrew keeps its llvm and its ncurses off the usual paths.
brew := $(shell brew --prefix 2>/dev/null)
ifneq ($(brew),)
export PATH := $(brew)/opt/llvm/bin:$(PATH)
export PKG_CONFIG_PATH := $(PKG_CONFIG_PATH):$(brew)/opt/ncurses/lib/pkgconfig
endif
PKG_CONFIG := PKG_CONFIG_PATH='$(PKG_CONFIG_PATH)' pkg-config

LIBRARIES := ncursesw libgvc libcgraph jansson libutf8proc
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla -Wundef -Wno-missing-field-initializers
SANITIZERS := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
library_flags := $(patsubst -I%,-isystem %,$(filter -I%,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES) 2>/dev/null)))
COMPILE := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -DNCURSES_NOMACROS -Isrc $(library_flags) $(CPPFLAGS)
LINK := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) -lm

find = $(sort $(shell find $1 -name node_modules -prune -o -type f -name '$2' -print 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
sources := $(filter-out src/cli/main.c src/web/%,$(call find,src,*.c))
embedded := $(sort $(call find,rules,*) $(call find,demos,*.uni) $(wildcard src/export/player/* src/export/view/*))
unit_tests := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/*.c))
benchmarks := $(patsubst tests/bench/%.c,$(BUILD)/bench/%,$(wildcard tests/bench/*.c))
support := $(call objects,$(wildcard tests/support/*.c))

.PHONY: all demo test bench programs gallery lint format wasm macos fuzz clean libraries always
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/unistep

libraries:
	@CC='$(firstword $(CC))' $(NEED) check build

$(BUILD)/obj/%.o: %.c | libraries
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $(if $(filter tests/%,$<),-Itests) $(WARNINGS) $(WERROR) $(CFLAGS) -MMD -MP -c $< -o $@

# Rewritten only when a file comes or goes, so that removing one rebuilds what held it.
$(BUILD)/files.txt: always
	@mkdir -p $(@D)
	@echo '$(embedded) $(sources)' | cmp -s - $@ || echo '$(embedded) $(sources)' >$@

$(BUILD)/embedded.c: $(embedded) $(BUILD)/files.txt src/scripts/embed.sh
	@sh src/scripts/embed.sh $(embedded) >$@

$(BUILD)/libunistep.a: $(call objects,$(sources) $(BUILD)/embedded.c)
	@rm -f $@
	@$(AR) qcs $@ $^

# From the objects, because an archive would hide two functions of one name.
$(BUILD)/unistep: $(call objects,src/cli/main.c $(sources) $(BUILD)/embedded.c)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LINK) -o $@

$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(support) $(BUILD)/libunistep.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LINK) $(shell $(PKG_CONFIG) --libs cmocka) -o $@

demo:
	@$(NEED) install build draw
	+@$(SUBMAKE) -s all
	@if [ -t 1 ]; then $(BUILD)/unistep; else $(BUILD)/unistep step --demo first-steps; fi

programs: all $(unit_tests) $(benchmarks)

# TESTS=NAME runs only the tests whose file name holds NAME.
test:
	@$(NEED) install build draw test
	+@$(SUBMAKE) -s all
	+@$(SUBMAKE) -s BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZERS)' $(BUILD)/sanitized/unistep \
		$(patsubst tests/unit/%.c,$(BUILD)/sanitized/tests/%,$(wildcard tests/unit/*$(TESTS)*.c))
	@python3 tests/run.py $(BUILD) '$(TESTS)'

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(BUILD)/libunistep.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -Wl,--as-needed $(LINK) -o $@

# BENCH=NAME runs only the benchmarks whose file name holds NAME.
bench:
	@$(NEED) install build draw bench
	+@$(SUBMAKE) -s all $(benchmarks)
	@set -e; for script in tests/bench/bench_*$(BENCH)*.py; do BUILD=$(BUILD) python3 -B $$script; done

gallery: all
	@sh src/scripts/gallery.sh $(BUILD)/unistep doc/gallery

FILES ?= $(call find,src tests,*.[ch])

format:
	@clang-format -i $(FILES)

# At its default of 225,000 nodes a function, the analyser takes a third of the time of CI.
TIDY_FLAGS := -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=20000
lint:
	@$(NEED) install build lint
	@clang-format --dry-run --Werror $(FILES)
	@printf '%s\n' $(filter %.c,$(FILES)) | \
		xargs -P$(JOBS) -I@ clang-tidy --quiet @ -- $(COMPILE) -Itests $(WARNINGS) $(TIDY_FLAGS)
	+@$(if $(filter file,$(origin FILES)),$(SUBMAKE) -s web-lint)

# The core is linked against nothing, so a call that core-imports.sh does not list is an error.
# The host's headers come last, for Jansson and utf8proc.
CORE := base term syntax text engine view teach theory app
WASM_FLAGS := --target=wasm32-wasi -O1 -D_WASI_EMULATED_PROCESS_CLOCKS
WASM_INCLUDES = $(addprefix -idirafter ,$(shell $(PKG_CONFIG) --variable=includedir jansson libutf8proc))
WASM_CC ?= clang
WASM_MAKE = $(SUBMAKE) -s BUILD=$(BUILD)/wasm CC='$(WASM_CC)' WERROR=-Werror CFLAGS='$(WASM_FLAGS)' \
	CPPFLAGS='$(WASM_INCLUDES)'
wasm:
	@$(NEED) install build wasm
	+@$(WASM_MAKE) $(BUILD)/wasm/core.wasm

$(BUILD)/core-imports.txt: src/scripts/core-imports.sh
	@mkdir -p $(@D)
	@CC='$(CC) $(COMPILE) $(CFLAGS)' sh $< >$@

$(BUILD)/core.wasm: $(call objects,$(filter $(CORE:%=src/%/%),$(sources)) $(BUILD)/embedded.c) $(BUILD)/core-imports.txt
	$(CC) $(CFLAGS) -nostdlib $(filter %.o,$^) $(shell $(CC) $(CFLAGS) -print-libgcc-file-name) \
		-Wl,--no-entry,--export-all,--allow-undefined-file=$(BUILD)/core-imports.txt -o $@

macos:
	@$(NEED) install build lint
	@sh src/scripts/macos.sh $(BUILD)/macos '$(COMPILE) $(WARNINGS) -Werror' src/cli/main.c $(sources)

# Each reader for FUZZ_SECONDS. What it finds is left in build/fuzz.
FUZZ_SECONDS ?= 60
fuzz:
	@$(NEED) install build fuzz
	+@$(SUBMAKE) -s BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzzer $(BUILD)/fuzz/unistep
	@sh tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(READERS)

$(BUILD)/fuzzer: $(call objects,tests/fuzz/fuzzer.c tests/support/readers.c) $(BUILD)/libunistep.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(LINK) -o $@

clean:
	rm -rf $(BUILD)

include src/scripts/web.mk src/scripts/package.mk
-include $(call find,$(BUILD)/obj,*.d)
