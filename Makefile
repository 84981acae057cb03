PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# durable-rules calls a function that Python 3.13 removed. The flag is harmless on earlier
# versions, and --no-cache-dir keeps pip from reusing a build that was made without it.
PIP := CPPFLAGS="$$CPPFLAGS -DPyEval_CallObject=PyObject_CallObject" $(BIN)/python -m pip \
	install --quiet --disable-pip-version-check
ENGINE := durable-rules==2.0.28
UV := $(BIN)/uv --quiet

.PHONY: demo install test lint bench wheel-test translations lowest-test

demo: install
	@$(BIN)/railcst assess fixtures/real --year 2025
	@echo
	@$(BIN)/railcst explain fixtures/real --year 2025 --country BG --category employees

install: $(VENV)/.installed

test: $(VENV)/.installed-test
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.installed-bench
	@$(BIN)/python -m compileall -q engine
	$(BIN)/python benchmarks/run.py

LANGUAGES ?= $(basename $(notdir $(wildcard engine/railcst/render/language/translations/*.po)))

translations: install
	$(BIN)/python -m railcst.render.language.refreshing $(LANGUAGES)

# Builds the wheel, and runs the main job from it in a new environment outside the checkout.
wheel-test: install
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && \
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir "$$work" . && \
	$(MAKE) --no-print-directory VENV="$$work/venv" PACKAGE="$$(echo "$$work"/*.whl)[serve]" install && \
	cp -r fixtures "$$work" && cd "$$work" && PATH="$$work/venv/bin:$$PATH" sh "$(CURDIR)/.ci/main-commands"

# Runs the main commands, then every test, on the lowest versions that pyproject.toml allows.
lowest-test: $(VENV)/.installed-lowest
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && export VIRTUAL_ENV="$$work/venv" && \
	$(UV) venv --python $(BIN)/python "$$VIRTUAL_ENV" && \
	$(UV) pip install --resolution lowest-direct --only-binary :all: --no-binary durable-rules \
		--requirement pyproject.toml --extra serve && \
	$(BIN)/uv pip freeze | tee "$$work/lowest.txt" && \
	$(UV) pip install --constraint "$$work/lowest.txt" --editable ".[test]" && \
	export PATH="$$VIRTUAL_ENV/bin:$$PATH" && cp -r fixtures "$$work" && \
	(cd "$$work" && sh "$(CURDIR)/.ci/main-commands") && python -m pytest -n auto $(TESTS)

PACKAGE ?= --editable ".[serve]"

$(VENV)/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "railcst needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	@echo "Installing into $(VENV)" >&2
	@$(PYTHON) -m venv $(VENV)
	@$(PIP) --no-cache-dir --no-deps $(ENGINE)
	@$(PIP) $(PACKAGE)
	@$(BIN)/python -m compileall -q engine
	@touch $@

$(VENV)/.installed-%: $(VENV)/.installed
	@$(PIP) --editable ".[$*]"
	@touch $@
