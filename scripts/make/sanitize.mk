# The tests again under AddressSanitizer and UndefinedBehaviorSanitizer, in a build of their own.

.PHONY: check-sanitized

SANITIZE = -g1 -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
  -fno-sanitize-recover=all

# Each start of a tool is quicker so. It is clang's default, under other names.
STATIC_RUNTIME = $(if $(findstring clang,$(shell $(CC) --version)),,-static-libasan -static-libubsan)

# With UBSAN_TRAPS=1 the same faults end a test, but unnamed. That compiles a sixth faster.
TRAPS = $(if $(UBSAN_TRAPS),-fsanitize-undefined-trap-on-error)

# A position-independent program would relocate UBSan's megabytes of tables at each start.
check-sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='-Og -pipe -fno-pie $(SANITIZE) $(TRAPS)' \
	  LDFLAGS='$(LDFLAGS) -no-pie $(STATIC_RUNTIME)' check

ifneq ($(findstring -fsanitize=address,$(CFLAGS)),)
$(TOOLS) $(RUNNER): $(call objects,tests/sanitizer/leaks.c tests/sanitizer/huge_pages.c)
$(RUNNER): $(call objects,tests/sanitizer/one_process.c)
$(call objects,tests/sanitizer/huge_pages.c): override CFLAGS += -fno-sanitize=all
endif
