# The tests again under AddressSanitizer and UndefinedBehaviorSanitizer, in a build of their own.

.PHONY: check-sanitized

SANITIZE = -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

check-sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CC=clang CFLAGS='-O1 $(SANITIZE)' check
