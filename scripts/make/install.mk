# Installing and packaging.

prefix ?= /usr/local
PREFIX ?= $(prefix)
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
# GNU make looks for `include sugi.mk` in /usr/local/include and /usr/include.
INCLUDEDIR ?= $(PREFIX)/include
DOCDIR ?= $(PREFIX)/share/doc/sugi
BASHDIR ?= $(PREFIX)/share/bash-completion/completions
ZSHDIR ?= $(PREFIX)/share/zsh/site-functions
# The link named dot. `sugi --print-dot-path` finds it from BINDIR, so it is no setting.
DOTDIR = $(BINDIR)/../libexec/sugi
INSTALL ?= install

.PHONY: install uninstall installcheck check-clients check-next dist deb

TOOL_NAMES = $(notdir $(TOOLS))
MAN_SECTIONS = 1 5 7
EXAMPLES = $(wildcard man/examples/*.gv)
pages_of = $(wildcard man/*.$(1))

# Each takes a directory and the files that belong in it, and is one line of a recipe.
define put
$(INSTALL) -d "$(DESTDIR)$(1)" && $(INSTALL) -m $(or $(3),644) $(2) "$(DESTDIR)$(1)"

endef
define remove
rm -f $(foreach file,$(notdir $(2)),"$(DESTDIR)$(1)/$(file)")

endef

BASH_COMPLETIONS = $(TOOL_NAMES:%=$(BUILD)/completion/%)
# bash-completion loads the file that is named after the command.
$(BASH_COMPLETIONS): scripts/completion/sugi.bash
	@mkdir -p $(@D)
	@cp $< $@

# Calls put or remove for all that is installed.
define each_part
$(call $(1),$(BINDIR),$(TOOLS),755)
$(foreach n,$(MAN_SECTIONS),$(if $(call pages_of,$n),$(call $(1),$(MANDIR)/man$n,$(call pages_of,$n))))
$(call $(1),$(INCLUDEDIR),scripts/sugi.mk)
$(call $(1),$(DOCDIR)/examples,$(EXAMPLES))
$(call $(1),$(BASHDIR),$(BASH_COMPLETIONS))
$(call $(1),$(ZSHDIR),scripts/completion/_sugi)
endef

install: $(TOOLS) $(BASH_COMPLETIONS)
	$(call each_part,put)
	$(INSTALL) -d "$(DESTDIR)$(DOTDIR)"
	ln -sf ../../$(notdir $(BINDIR:%/=%))/sugi "$(DESTDIR)$(DOTDIR)/dot"

uninstall:
	$(call each_part,remove)
	rm -f "$(DESTDIR)$(DOTDIR)/dot"
	rmdir "$(DESTDIR)$(DOTDIR)" "$(DESTDIR)$(DOCDIR)/examples" "$(DESTDIR)$(DOCDIR)" 2>/dev/null || true

TARBALL = $(BUILD)/sugi-$(VERSION).tar.gz

# In a clone, the tracked files as they stand; in an unpacked tarball, the files that it had.
dist:
	@mkdir -p $(BUILD)
	if [ -e .git ]; then git ls-files; \
	else find Makefile README.md .ci .clang-* .gitignore man scripts src tests -type f; fi | \
	  LC_ALL=C sort | tar -czf $(TARBALL) --owner=0 --group=0 --mode=go-w \
	  --transform 's,^,sugi-$(VERSION)/,S' -T -
	@echo "Made $(TARBALL)"

deb: $(TOOLS)
	rm -rf $(BUILD)/deb
	umask 022 && $(MAKE) install DESTDIR=$(abspath $(BUILD))/deb/debian/sugi PREFIX=/usr \
	  ZSHDIR=/usr/share/zsh/vendor-completions
	scripts/deb/pack $(BUILD)/deb $(VERSION)

installcheck: $(TOOLS)
	MAKE='$(MAKE)' tests/installed.sh $(BUILD) $(VERSION)

# Doxygen, PlantUML, pyreverse and python3-graphviz, with sugi in dot's place.
check-clients: $(TOOLS)
	@tests/clients.sh $(BUILD)/bin/sugi

check-next: dist
	scripts/check-next $(TARBALL)
