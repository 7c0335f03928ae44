# Builds into $(BUILD)/bin. Nothing here installs system packages: scripts/bootstrap does that.

VERSION = 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# Graphviz's headers count as system headers, so that their warnings are not ours.
GRAPHVIZ_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags libcgraph libgvc))
GRAPHVIZ_CFLAGS += $(shell $(PKG_CONFIG) --max-version=2.99 libcgraph && echo -DGRAPHVIZ_2)
GRAPHVIZ_LIBS := $(shell $(PKG_CONFIG) --libs libcgraph libgvc)
# Asked once, and only by the tests.
CHECK_CFLAGS = $(eval CHECK_CFLAGS := $(shell $(PKG_CONFIG) --cflags check))$(CHECK_CFLAGS)
CHECK_LIBS = $(eval CHECK_LIBS := $(shell $(PKG_CONFIG) --libs check))$(CHECK_LIBS)

# _XOPEN_SOURCE hides the count of processors on macOS, and elsewhere those that we may run on.
# SYSTEM_LIBS leaves out the libraries that a program never calls.
ifeq ($(shell uname -s),Darwin)
SYSTEM_FLAGS = -D_DARWIN_C_SOURCE
SYSTEM_LIBS = -Wl,-dead_strip_dylibs
else
$(BUILD)/obj/src/base%.o: SYSTEM_FLAGS = -D_GNU_SOURCE
SYSTEM_LIBS = -Wl,--as-needed
endif

# iconv is a library of its own on macOS and the BSDs, and wherever GNU's iconv.h comes first. Asked
# once, and only to link.
links_iconv = echo 'int main(void) { return !iconv_open("", ""); }' | $(CC) $(SUGI_FLAGS) $(CPPFLAGS) \
  -include iconv.h -x c - $(LDFLAGS) $(GRAPHVIZ_LIBS) $(1) -o /dev/null 2>/dev/null
ICONV_LIBS = $(eval ICONV_LIBS := $(shell \
  $(call links_iconv) || { $(call links_iconv,-liconv) && echo -liconv; }))$(ICONV_LIBS)

# Fused multiply-adds would make the same input give other bytes on other processors.
# Without errno and traps, sqrt and floor need no call, and give the same results.
SUGI_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 $(SYSTEM_FLAGS) -DSUGI_VERSION='"$(VERSION)"' -Isrc $(GRAPHVIZ_CFLAGS) \
  -pthread -ffp-contract=off -fno-math-errno -fno-trapping-math
TEST_FLAGS = -Itests $(CHECK_CFLAGS) -DTOOL_DIRECTORY='"$(abspath $(BUILD))/bin"'
SUGI_LIBS = -pthread $(SYSTEM_LIBS) $(GRAPHVIZ_LIBS) $(ICONV_LIBS) -lm

FILTERS := $(wildcard src/cmd/sugi-*.c)
MAINS := src/cmd/sugi.c src/cmd/filter_main.c
SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
SUITE_FILES := $(sort $(wildcard tests/*/test_*.c))
SUITES := $(basename $(notdir $(SUITE_FILES)))
TEST_HELPERS := $(sort $(wildcard tests/support/*.c tests/oracle/*.c))
TOOLS := $(BUILD)/bin/sugi $(FILTERS:src/cmd/%.c=$(BUILD)/bin/%)
RUNNER = $(BUILD)/tests/runner/main
objects = $(1:%.c=$(BUILD)/obj/%.o)
folders = $(patsubst %/,%,$(sort $(dir $(1))))
make_folder = $(if $(realpath $(@D)),,@mkdir -p $(@D))

# A unity build compiles each folder as one file, in half the time. UNITY= goes file by file.
UNITY ?= 1
members = $(if $(UNITY),$(patsubst %,$(BUILD)/obj/%.unity.o,$(call folders,$(1))),$(call objects,$(1)))

.PHONY: all check clean lint lint-format lint-includes lint-tidy lint-shell lint-man format
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(TOOLS)

$(BUILD)/obj/src/%.o: OWN_FLAGS = -Wconversion
$(BUILD)/obj/tests/%.o: OWN_FLAGS = $(TEST_FLAGS)
COMPILE = $(CC) $(SUGI_FLAGS) -Wall -Wextra $(OWN_FLAGS) $(WERROR) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c

$(BUILD)/obj/%.o: %.c
	$(make_folder)
	$(COMPILE) -o $@ $<

unity_sources = $(sort $(filter-out $(MAINS) $(FILTERS),$(wildcard $*/*.c)))
# Without the warning, two files' static variables of one name would quietly become one.
$(BUILD)/obj/%.unity.o: $$(unity_sources)
	$(make_folder)
	@awk -f scripts/make/unity.awk $(unity_sources) >$(@:.o=.c)
	$(COMPILE) -iquote . -Wredundant-decls -o $@ $(@:.o=.c)

# Each filter is an object of its own, so that its program links only what it calls.
$(BUILD)/libsugi.a: $(call members,$(filter-out $(MAINS) $(FILTERS),$(SOURCES))) $(call objects,$(FILTERS))
$(BUILD)/libtests.a: $(call members,$(TEST_HELPERS))
$(BUILD)/libsugi.a $(BUILD)/libtests.a:
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/mains/sugi-%.o: src/cmd/filter_main.c
	$(make_folder)
	$(COMPILE) -DTOOL=sugi_$(subst -,_,$*) -o $@ $<
$(BUILD)/obj/mains/sugi.o: src/cmd/sugi.c
	$(make_folder)
	$(COMPILE) -o $@ $<

$(BUILD)/bin/sugi: | $(BUILD)/libexec/sugi

# The folder that `sugi --print-dot-path` names.
$(BUILD)/libexec/sugi:
	@mkdir -p $@ && ln -s ../../bin/sugi $@/dot

$(BUILD)/bin/%: $(BUILD)/obj/mains/%.o $(BUILD)/libsugi.a
	$(make_folder)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(BUILD)/libsugi.a $(SUGI_LIBS) $(LDLIBS)

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libtests.a $(BUILD)/libsugi.a
	$(make_folder)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(CHECK_LIBS) $(SUGI_LIBS) $(LDLIBS)

# A program of tests/bench has its own main, and the tests' oracles to compare with.
BENCHES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))

# One program holds all suites, each with its add_tests under the name of its file.
SUITE_LIST = '-DSUITES=$(foreach suite,$(SUITES),SUITE($(suite)))'
$(RUNNER): $(call objects,$(SUITE_FILES))
$(call objects,$(SUITE_FILES)): OWN_FLAGS = $(TEST_FLAGS) -Dadd_tests=$(*F)
$(call objects,tests/runner/main.c): OWN_FLAGS = $(TEST_FLAGS) $(SUITE_LIST)
$(call objects,tests/runner/main.c): $(call folders,$(SUITE_FILES))

# `make check-NAME` runs tests/*/test_NAME.c alone.
CHECKS := $(SUITES:test_%=check-%)
.PHONY: $(CHECKS)
check: $(CHECKS)
$(CHECKS): check-%: $(RUNNER) $(TOOLS)
	@$< test_$*

C_FILES = $(wildcard src/*/*.[ch] src/*/*/*.[ch] tests/*/*.[ch])

format:
	clang-format -i $(C_FILES)

lint: lint-format lint-includes lint-tidy lint-shell lint-man

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-includes:
	@scripts/lint-includes src

# The analyzer's default of 225,000 states a function would take CI past its few minutes.
# Huge pages for its heap save a fifth. It also sees that each file compiles without its folder.
tidy = mkdir -p $(@D) && GLIBC_TUNABLES=glibc.malloc.hugetlb=1 clang-tidy --quiet $(filter %.c,$^) \
  -- $(SUGI_FLAGS) $(TEST_FLAGS) $(SUITE_LIST) -fno-caret-diagnostics \
  -Werror=implicit-function-declaration -Xclang -analyzer-config -Xclang max-nodes=10000 && touch $@

# A folder at a time, since starting clang-tidy is a third of its work on one file.
lint-tidy: $(patsubst %,$(BUILD)/tidy/%.all,$(call folders,$(filter %.c,$(C_FILES))))
$(BUILD)/tidy/%.all: $$(wildcard $$*/*.c) .clang-tidy
	@$(tidy)
$(BUILD)/tidy/%.ok: %.c .clang-tidy
	@$(tidy)

lint-shell:
	shellcheck $$(grep -rlE '^#!.*sh$$|^# shellcheck shell=' .ci scripts tests)

lint-man:
	mandoc -Tlint -Wwarning man/*.[1-9]

clean:
	rm -rf $(BUILD)

include $(wildcard scripts/make/*.mk)
# Or make would try to build these by its own rules, as programs.
$(BUILD)/%.d: ;
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
