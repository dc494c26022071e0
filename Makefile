PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

LOWEST := .venv-lowest
CORE_TESTS := $(addprefix tests/,io methods precision problems trees drawing release/test_released_api.py)

.PHONY: run test test-lowest lint compare bench gallery notebooks

run: $(VENV)/.app
	$(BIN)/python -m acdm $(ARGS)

test: $(VENV)/.dev node_modules/.installed
	$(BIN)/python -m pytest -q -n 2 --dist loadgroup $(ARGS)

test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/python -m pytest -q -n 2 $(CORE_TESTS) $(ARGS)

lint: $(VENV)/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx biome ci --error-on-warnings .
	npx tsc

compare: $(VENV)/.dev
	$(BIN)/python -m compare $(ARGS)

bench: $(VENV)/.dev
	$(BIN)/python -m benchmarks $(ARGS)

gallery: $(VENV)/.dev
	$(BIN)/python -m gallery $(ARGS)

notebooks:
	$(PYTHON) notebooks/make_gaps.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "acdm needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.app: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -r requirements.txt
	@touch $@

$(VENV)/.dev: requirements-dev.txt requirements-core-tests.txt $(VENV)/.app
	$(BIN)/python -m pip install -q -r requirements-dev.txt -r requirements-core-tests.txt
	@touch $@

# Each of our requirements at the oldest release that it allows, and what the core tests import.
$(LOWEST)/.installed: requirements.txt requirements-core-tests.txt
	$(PYTHON) -m venv $(LOWEST)
	sed -n '/^streamlit/d; s/>=/==/p' requirements.txt > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install -q --no-compile -r $(LOWEST)/pins.txt -r requirements-core-tests.txt
	@touch $@

node_modules/.installed: package.json
	npm install --no-audit --no-fund
	@touch $@
