# libFuzzer on the tools, with clang. Findings land in $(BUILD)/fuzz; once mended, each goes into
# tests/fuzz/cases as DOT, where `make check` replays it. FUZZ_ONLY=ab keeps to those letters of
# tests/fuzz/pipelines.h, here the readers, which run far more often without the layouts.

.PHONY: fuzz fuzz-show fuzzer

FUZZ_SECONDS ?= 600
FUZZ = $(BUILD)/fuzz

fuzz: fuzzer
	tests/fuzz/make-seeds $(FUZZ)/corpus
	$(FUZZ)/fuzz-tools -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=30 \
	  -close_fd_mask=2 -dict=tests/fuzz/dot.dict -artifact_prefix=$(FUZZ)/ $(FUZZFLAGS) $(FUZZ)/corpus

fuzz-show: fuzzer
	@$(FUZZ)/fuzz-tools --show $(CASE)

# Feedback from comparisons makes the searches' inner loops crawl; the dictionary stands in for it.
# clang's check of pointer overflow would stop at NULL + 0, the end of every empty list.
# --wrap sees only the calls between objects, so each file is one.
fuzzer:
	@$(MAKE) -s --no-print-directory BUILD=$(FUZZ) CC=clang UNITY= \
	  CPPFLAGS='-include tests/fuzz/small_limits.h' \
	  CFLAGS='-O1 $(SANITIZE) -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp \
	  -fno-sanitize=pointer-overflow' \
	  $(FUZZ)/fuzz-tools

$(BUILD)/fuzz-tools: $(call objects,tests/fuzz/tools.c tests/support/graph_from_bytes.c) \
  $(BUILD)/libsugi.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(SUGI_LIBS) $(LDLIBS) \
	  -Wl,--wrap=reader_new,--wrap=reader_free,--wrap=document_new,--wrap=document_free
