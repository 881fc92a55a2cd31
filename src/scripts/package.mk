# make install    under PREFIX (default /usr/local), staged in DESTDIR if that is set
# make uninstall  with the same two
# make dist       build/unistep-VERSION.tar.gz
# make deb        build/unistep_VERSION_ARCHITECTURE.deb

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*UNISTEP_VERSION "\(.*\)"/\1/p' src/base/version.h)
root = $(DESTDIR)$(PREFIX)

# The page is installed if it has been built, and `make deb` builds it unless PAGE names one.
PAGE ?= $(BUILD)/web/index.html

# Each is SOURCE:PLACE.
installed := $(BUILD)/unistep:bin/unistep \
	$(BUILD)/unistep.1:share/man/man1/unistep.1 \
	$(if $(wildcard $(PAGE)),$(PAGE):share/unistep/index.html) \
	doc/completions/unistep.bash:share/bash-completion/completions/unistep \
	doc/completions/_unistep:share/zsh/site-functions/_unistep \
	doc/completions/unistep.fish:share/fish/vendor_completions.d/unistep.fish \
	$(foreach file,README.md LICENSE $(call find,rules,*) $(filter-out doc/completions/% %.in,$(call find,doc,*)),$(file):share/doc/unistep/$(file))

.PHONY: install uninstall dist deb

$(BUILD)/unistep.1: $(BUILD)/unistep doc/unistep.1.in src/scripts/man.sh
	@sh src/scripts/man.sh $(BUILD)/unistep >$@

install: all $(BUILD)/unistep.1
	@set -e; umask 022; for pair in $(installed); do \
		place="$(root)/$${pair#*:}"; mkdir -p "$${place%/*}"; \
		case $$pair in *:bin/*) mode=755 ;; *) mode=644 ;; esac; \
		install -m $$mode "$${pair%:*}" "$$place"; \
	done
	@echo "installed $(root)/bin/unistep"

uninstall:
	@for pair in $(installed); do rm -f "$(root)/$${pair#*:}"; done
	rm -rf "$(root)/share/doc/unistep" "$(root)/share/unistep"

dist:
	@rm -rf $(BUILD)/unistep-$(VERSION)
	@mkdir -p $(BUILD)/unistep-$(VERSION)
	@tar -cf - --exclude=__pycache__ --exclude=node_modules src rules demos tests doc Makefile README.md LICENSE \
		.ci .clang-format .clang-tidy .gitignore | tar -xf - -C $(BUILD)/unistep-$(VERSION)
	tar -czf $(BUILD)/unistep-$(VERSION).tar.gz -C $(BUILD) unistep-$(VERSION)
	@rm -rf $(BUILD)/unistep-$(VERSION)

deb: $(if $(filter file,$(origin PAGE)),web)
	@$(NEED) check deb
	@rm -rf $(BUILD)/deb
	@$(SUBMAKE) -s install PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/unistep
	@sh src/scripts/deb.sh $(BUILD)/deb $(VERSION)
