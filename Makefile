PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# durable-rules calls a function that Python 3.13 removed. The flag is harmless on earlier
# versions, and --no-cache-dir keeps pip from reusing a build that was made without it.
PIP := CPPFLAGS="$$CPPFLAGS -DPyEval_CallObject=PyObject_CallObject" $(BIN)/python -m pip \
	install --quiet --disable-pip-version-check
TESTED := --constraint constraints.txt
UV := $(BIN)/uv --quiet

.PHONY: demo install test tools-test lint bench pictures translations
.PHONY: wheel-test lowest-test newest-test constraints

demo: install
	@$(BIN)/railcst assess fixtures/europe
	@echo
	@$(BIN)/railcst explain fixtures/europe --country BG --category employees

install: $(VENV)/.installed

test: $(VENV)/.installed-test
	$(BIN)/python -m pytest -n auto -m "not tools"

# The long random runs, and the tests that need a browser, LibreOffice or Valgrind (see .ci/run).
tools-test: $(VENV)/.installed-test
	$(BIN)/python -m pytest -n auto -m tools

lint: $(VENV)/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.installed-bench
	@$(BIN)/python -m compileall -q engine
	$(BIN)/python benchmarks/run.py

pictures: $(VENV)/.installed-test
	$(BIN)/python docs/pictures/take.py

LANGUAGES ?= $(basename $(notdir $(wildcard engine/railcst/render/language/translations/*.po)))

translations: install
	$(BIN)/python -m railcst.render.language.refreshing $(LANGUAGES)

# Builds the wheel, and runs the main job from it in a new environment outside the checkout.
wheel-test: install
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && \
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir "$$work" . && \
	$(MAKE) --no-print-directory VENV="$$work/venv" PACKAGE="$$(echo "$$work"/*.whl)[serve]" install && \
	cp -r fixtures "$$work" && cd "$$work" && PATH="$$work/venv/bin:$$PATH" sh "$(CURDIR)/.ci/main-commands"

# Runs the main commands, then the tests, on the lowest or the newest versions that are allowed.
lowest-test: RESOLUTION := lowest-direct
newest-test: RESOLUTION := highest
lowest-test newest-test: $(VENV)/.installed-versions
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && export VIRTUAL_ENV="$$work/venv" && \
	$(UV) venv --python $(BIN)/python "$$VIRTUAL_ENV" && \
	$(UV) pip install --resolution $(RESOLUTION) --only-binary :all: --no-binary durable-rules \
		--requirement pyproject.toml --extra serve && \
	$(BIN)/uv pip freeze | tee "$$work/versions.txt" && \
	$(UV) pip install --constraint "$$work/versions.txt" --editable ".[test]" && \
	export PATH="$$VIRTUAL_ENV/bin:$$PATH" && cp -r fixtures "$$work" && \
	(cd "$$work" && sh "$(CURDIR)/.ci/main-commands") && \
	python -m pytest -n auto -m "not tools" $(TESTS)

# Moves the tested versions up to the newest that suit Python 3.11. Run the tests afterwards.
constraints: $(VENV)/.installed-versions
	$(UV) pip compile pyproject.toml --all-extras --upgrade --python-version 3.11 \
		--no-header --no-annotate --output-file constraints.txt

PACKAGE ?= --editable ".[serve]"

$(VENV)/.installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "railcst needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	@echo "Installing into $(VENV)" >&2
	@$(PYTHON) -m venv $(VENV)
	@$(PIP) $(TESTED) --no-cache-dir --no-deps durable-rules
	@$(PIP) $(TESTED) $(PACKAGE)
	@$(BIN)/python -m compileall -q engine
	@touch $@

$(VENV)/.installed-%: $(VENV)/.installed
	@$(PIP) $(TESTED) --editable ".[$*]"
	@touch $@

include windows/windows.mk
