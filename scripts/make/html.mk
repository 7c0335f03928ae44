# The page of -Thtml: built into the programs as one text, and checked with tools from npm.

.PHONY: check-browser lint-browser

# page.js starts the others, so it comes last.
PAGE_SCRIPTS = $(filter-out %/page.js,$(sort $(wildcard src/dot/html/*.js))) src/dot/html/page.js

$(BUILD)/html/page.c: src/dot/html/page.html src/dot/html/page.css $(PAGE_SCRIPTS)
	@mkdir -p $(@D)
	@sed '/^import /d' $(PAGE_SCRIPTS) >$(@D)/script.js
	@sed -e '/^@STYLE@$$/r src/dot/html/page.css' -e '/^@SCRIPT@$$/r $(@D)/script.js' \
	  -e '/^@[A-Z]*@$$/d' $< >$(@D)/page.html
	@{ echo 'const unsigned char HTML_PAGE[] = {'; \
	  od -An -v -tu1 $(@D)/page.html | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } >$@

$(BUILD)/html/page.o: $(BUILD)/html/page.c
	$(COMPILE) -o $@ $<

$(BUILD)/libsugi.a: $(BUILD)/html/page.o

NODE_MODULES = $(abspath $(BUILD))/npm/node_modules

$(BUILD)/npm/installed: tests/browser/package.json tests/browser/package-lock.json
	@mkdir -p $(@D) && cp $^ $(@D)
	cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error
	@touch $@

# In the chromium on PATH, or $CHROMIUM. SCREENSHOTS=FOLDER keeps a picture from each test.
check-browser: $(BUILD)/bin/sugi $(BUILD)/npm/installed
	@PATH='$(abspath $(BUILD))/bin':"$$PATH" NODE_PATH='$(NODE_MODULES)' \
	  node --test-reporter=spec tests/browser/test_page.cjs

TYPE_CHECK = $(NODE_MODULES)/.bin/tsc --noEmit --allowJs --checkJs --strict --skipLibCheck \
  --target es2022 --lib es2022,dom,dom.iterable

lint-browser: $(BUILD)/npm/installed
	NODE_PATH='$(NODE_MODULES)' $(NODE_MODULES)/.bin/eslint --max-warnings=0 \
	  --config tests/browser/eslint.config.cjs src/dot/html tests/browser
	$(TYPE_CHECK) --module es2022 $(PAGE_SCRIPTS)
	$(TYPE_CHECK) --module commonjs --baseUrl $(NODE_MODULES) \
	  --typeRoots $(NODE_MODULES)/@types --types node tests/browser/*.cjs

lint: lint-browser
