FACTORS := npm run -s factors --
INSTALLED := node_modules/.package-lock.json

# `make fetch factors` must fetch first, also under -j.
.NOTPARALLEL:
.PHONY: install factors fetch update propose accept publish site lint test test-full fuzz bench schemas

factors: $(INSTALLED)
	@$(FACTORS) build $(if $(RAW),--raw "$(RAW)") $(if $(OUT),--out "$(OUT)")

fetch: $(INSTALLED)
	@$(FACTORS) fetch $(if $(BASE_URL),--base-url "$(BASE_URL)")

# Succeeds also when blocked: after a failure, make's own line would come last.
update: $(INSTALLED)
	@$(FACTORS) update --exit-zero $(if $(BASE_URL),--base-url "$(BASE_URL)") $(if $(RELEASES),--releases "$(RELEASES)")

propose publish: $(INSTALLED)
	@$(FACTORS) github $@

# The shell reads the reasons from the environment, so that nothing in them is run.
accept: $(INSTALLED)
	@$(FACTORS) github accept $${ACCEPT:+"--accept=$$ACCEPT"} $${ACCEPT_LOSS:+"--accept-loss=$$ACCEPT_LOSS"}

site: $(INSTALLED)
	@$(FACTORS) site $(if $(FROM),--from "$(FROM)") $(if $(OUT),--out "$(OUT)")

install: $(INSTALLED)

lint: $(INSTALLED)
	npx biome ci --error-on-warnings .
	npx tsc

test: lint
	@npx vitest run

test-full: lint
	@GRID_FACTORS_FULL=1 npx vitest run

fuzz: $(INSTALLED)
	@GRID_FACTORS_FUZZ_RUNS=$(or $(RUNS),20000) GRID_FACTORS_FULL=1 npx vitest run fuzz

bench: $(INSTALLED)
	@npm run -s compile
	@npx tsx test/bench/main.ts

schemas: $(INSTALLED)
	@npx tsx scripts/json-schemas.ts

$(INSTALLED): package-lock.json
	@npm ci --no-audit --no-fund >&2
	@touch $@
