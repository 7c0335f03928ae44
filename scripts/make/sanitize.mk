# The tests again under AddressSanitizer and UndefinedBehaviorSanitizer, in a build of their own.

.PHONY: check-sanitized

SANITIZE = -g1 -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
  -fno-sanitize-recover=all

# Each start of a tool is quicker so. It is clang's default, under other names.
STATIC_RUNTIME = $(if $(findstring clang,$(shell $(CC) --version)),,-static-libasan -static-libubsan)

check-sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='-Og -pipe $(SANITIZE)' LDFLAGS='$(LDFLAGS) $(STATIC_RUNTIME)' \
	  check

ifneq ($(findstring -fsanitize=address,$(CFLAGS)),)
$(TOOLS) $(TESTS): $(BUILD)/obj/tests/sanitizer/leaks.o
endif
