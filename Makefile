# Any Python 3 will do here: install.py looks for one that suits.
PYTHON ?= $(shell for name in python3 python python3.15 python3.14 python3.13 python3.12 python3.11; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 6))' 2>/dev/null && echo $$name && break; done)
INSTALL = $(or $(PYTHON),$(error $(NO_PYTHON))) install.py
BIN := .venv/bin
# PyPI has Biome for x86-64 Linux only. Elsewhere: make lint BIOME="npx @biomejs/biome@2.3.11"
BIOME ?= $(BIN)/biome
# Three workers keep two cores busy, because browser tests often wait.
PYTEST := -m pytest -n 3 --dist loadfile

define NO_PYTHON
Clique Lab needs Python 3.11 to 3.15, and none was found. To get one:
  macOS    brew install python@3.12, or the installer from https://www.python.org/downloads/
  Windows  winget install Python.Python.3.12 --architecture x64
  Linux    sudo apt install python3-venv, or sudo dnf install python3.12
Then open a new terminal and try again
endef

.PHONY: run test test-all test-quick test-oldest lint bench install install-dev

run: install
	$(BIN)/python -m solver

test: install-dev
	$(BIN)/python $(PYTEST) -m "not extended"

test-all: install-dev
	$(BIN)/python $(PYTEST)

test-quick: install-dev
	$(BIN)/python $(PYTEST) --ignore tests/browser -m "not slow"

# Its own cache, because each version of numba overwrites the compiled code of another.
test-oldest:
	@$(INSTALL) --oldest
	NUMBA_CACHE_DIR="$(CURDIR)/.venv-oldest/numba-cache" .venv-oldest/bin/python $(PYTEST) --ignore tests/browser

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIOME) ci --error-on-warnings
	$(BIN)/mypy

bench: install-dev
	$(BIN)/python -m benchmarks

install:
	@$(INSTALL)

install-dev:
	@$(INSTALL) --dev
