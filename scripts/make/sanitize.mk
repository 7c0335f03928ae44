# The tests again under AddressSanitizer and UndefinedBehaviorSanitizer, in a build of their own.

.PHONY: check-sanitized

SANITIZE = -g1 -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
  -fno-sanitize-recover=all

check-sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='-O1 $(SANITIZE)' check

ifneq ($(findstring -fsanitize=address,$(CFLAGS)),)
$(TOOLS) $(TESTS): $(BUILD)/obj/tests/sanitizer/leaks.o
endif
