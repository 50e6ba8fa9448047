PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run web test lint bench photo browser

run: $(VENV)/.run
	@$(BIN)/acopla run

web: $(VENV)/.run
	@$(BIN)/acopla web

test: $(VENV)/.test
	$(BIN)/python -m pytest -n 2 --dist worksteal

bench: $(VENV)/.test
	$(BIN)/python -m tests.bench

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

$(VENV)/.run: pyproject.toml requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(PIP) -c requirements.txt -e .
	@touch $@

$(VENV)/.test: $(VENV)/.run
	$(PIP) -c requirements.txt -e '.[test]'
	@touch $@

$(VENV)/.lint: $(VENV)/.test
	$(PIP) -c requirements.txt -e '.[lint,postgres]'
	@touch $@

photo: $(VENV)/.run
	$(PIP) -c requirements.txt -e '.[photo]'

# Playwright drives the system's Chromium, and downloads no browser of its own.
browser: $(VENV)/.test
	$(PIP) -c requirements.txt -e '.[browser]'
