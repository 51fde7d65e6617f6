# Installation and packages. The program finds share/rarify from its own place, so an
# installation can be moved.

PREFIX ?= /usr/local
MAINTAINER ?= The Rarify developers
VERSION := $(shell sed -n 's/.* RARIFY_VERSION "\(.*\)"/\1/p' gen/cli/options.h)

TARGET = $(DESTDIR)$(PREFIX)
DATA = $(wildcard templates/* isabelle/Rarify/* models/*.xml models/*/*.xml)
DOCS = README.md $(wildcard docs/*)
SHIPPED = Makefile README.md gen templates models isabelle tests docs .ci .clang-format .clang-tidy \
    .gitignore

# Mode, file and place. The install of macOS has no -D.
put = mkdir -p "$$(dirname "$(TARGET)/$3")" && install -m $1 $2 "$(TARGET)/$3"

.PHONY: install uninstall dist deb macos

$(BUILD)/rarify.1: $(BUILD)/rarify templates/manual.1
	RARIFY_HOME=. $(BUILD)/rarify --manual > $@

# Theories of an earlier release must not stay, since they would count as part of the library.
install: $(BUILD)/rarify $(BUILD)/rarify.1
	rm -rf "$(TARGET)/share/rarify/isabelle/Rarify"
	$(call put,755,$(BUILD)/rarify,bin/rarify)
	$(call put,644,$(BUILD)/rarify.1,share/man/man1/rarify.1)
	$(call put,644,gen/package/completion.bash,share/bash-completion/completions/rarify)
	$(call put,644,gen/model/rarify.xsd,share/rarify/rarify.xsd)
	@for file in $(DATA); do $(call put,644,$$file,share/rarify/$$file) || exit; done
	@for file in $(DOCS); do $(call put,644,$$file,share/doc/rarify/$$file) || exit; done

uninstall:
	rm -f "$(TARGET)/bin/rarify" "$(TARGET)/share/man/man1/rarify.1" \
	    "$(TARGET)/share/bash-completion/completions/rarify"
	rm -rf "$(TARGET)/share/rarify" "$(TARGET)/share/doc/rarify"

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/rarify-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	    --numeric-owner --exclude=__pycache__ --transform 's|^|rarify-$(VERSION)/|' $(SHIPPED)

deb: $(BUILD)/rarify $(BUILD)/rarify.1
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb/debian/rarify PREFIX=/usr
	sh gen/package/build-deb $(BUILD)/deb $(VERSION) "$(MAINTAINER)" $(BUILD)

# Compiles the sources for macOS, with this system's headers of the libraries. Nothing is linked.
ZIG ?= zig
MACOS_HEADERS = $(BUILD)/macos/include
LIBRARY_HEADERS = z3*.h jansson*.h pcre2.h xxhash.h unicode
macos:
	mkdir -p $(MACOS_HEADERS)
	cd $(MACOS_HEADERS) && ln -sf $(addprefix /usr/include/,$(LIBRARY_HEADERS)) .
	$(MAKE) BUILD=$(BUILD)/macos CC='$(ZIG) cc -target aarch64-macos' CFLAGS='-O0 -g0 -Werror' \
	    CPPFLAGS='-isystem $(MACOS_HEADERS)' $(SOURCES:%.c=$(BUILD)/macos/%.o)
