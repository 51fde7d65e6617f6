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

.PHONY: install uninstall dist deb

$(BUILD)/rarify.1: $(BUILD)/rarify templates/manual.1
	RARIFY_HOME=. $(BUILD)/rarify --manual > $@

# Theories of an earlier release must not stay, since they would count as part of the library.
install: $(BUILD)/rarify $(BUILD)/rarify.1
	rm -rf "$(TARGET)/share/rarify/isabelle/Rarify"
	install -D -m 755 $(BUILD)/rarify "$(TARGET)/bin/rarify"
	install -D -m 644 $(BUILD)/rarify.1 "$(TARGET)/share/man/man1/rarify.1"
	install -D -m 644 gen/package/completion.bash "$(TARGET)/share/bash-completion/completions/rarify"
	install -D -m 644 gen/model/rarify.xsd "$(TARGET)/share/rarify/rarify.xsd"
	@for file in $(DATA); do install -D -m 644 $$file "$(TARGET)/share/rarify/$$file" || exit; done
	@for file in $(DOCS); do install -D -m 644 $$file "$(TARGET)/share/doc/rarify/$$file" || exit; done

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
