# Pictures: one to try the tools with, and those of the README.

.PHONY: demo figures

demo: $(TOOLS)
	$(BUILD)/bin/sugi -o $(BUILD)/demo.svg man/examples/player.gv
	@echo "Drew man/examples/player.gv as $(abspath $(BUILD))/demo.svg"

figures: $(TOOLS)
	@mkdir -p man/figures
	$(MAKE) --always-make -C man/figures -f ../../scripts/figures.mk SUGI=$(abspath $(BUILD))/bin/sugi
