# `make bench` compares every style with Graphviz and repeats the papers' experiments. CORPUS names
# files or directories of graphs to use in place of generated ones; scripts/bench has more to set.

.PHONY: bench bench-programs

bench-programs: $(TOOLS) $(BENCHES) $(patsubst %.c,$(BUILD)/%,$(wildcard tests/compare/*.c))

bench: bench-programs
	@scripts/bench $(BUILD) $(CORPUS)
