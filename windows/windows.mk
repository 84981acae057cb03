# The archive for Windows and the engine's wheels, built on Linux. See docs/windows.md.

.PHONY: windows engine-wheels windows-test windows-tools

WINDOWS := build/windows
WINDOWS_PYTHON := python=3.12
CONDA := micromamba create --quiet --yes --override-channels --channel conda-forge
# A Python for Linux of the archive's own version, so that it can compile the archive's modules.
BUILDER := $(WINDOWS)/builder/bin/python
ENGINE_VERSION := $(shell sed -n 's/^durable.rules==//p' constraints.txt)
ENGINE_WHEEL := dist/durable_rules-$(ENGINE_VERSION)-cp311-abi3-win_amd64.whl
ARCHIVE := dist/railcst-$(shell cut -s -d '"' -f 2 engine/railcst/common/version.py | tr -d '\n')-windows.zip

windows: $(WINDOWS)/runtime/.made
	sh windows/archive.sh $(BUILDER) $(WINDOWS)/runtime $(ARCHIVE)

engine-wheels: $(ENGINE_WHEEL)

windows-test: windows-tools $(VENV)/.installed-test
	$(MAKE) --no-print-directory windows
	RAILCST_ARCHIVE=$(ARCHIVE) $(BIN)/python -m pytest windows

windows-tools:
	@command -v wine >/dev/null && command -v x86_64-w64-mingw32-gcc >/dev/null || { \
		root=$$([ "$$(id -u)" = 0 ] || echo sudo); $$root apt-get update -qq && \
		$$root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
			wine wine64 gcc-mingw-w64-x86-64-win32 >/dev/null; }

$(WINDOWS)/.pythons:
	@command -v micromamba >/dev/null || { echo "This needs micromamba: see docs/windows.md." >&2; exit 1; }
	rm -rf $(WINDOWS)/builder $(WINDOWS)/conda
	$(CONDA) --prefix "$(CURDIR)/$(WINDOWS)/conda" --platform win-64 $(WINDOWS_PYTHON)
	$(CONDA) --prefix "$(CURDIR)/$(WINDOWS)/builder" $(WINDOWS_PYTHON) pip wheel
	$(BUILDER) -m pip install --quiet --root-user-action ignore --constraint constraints.txt uv markdown-it-py
	@touch $@

$(ENGINE_WHEEL): windows/engine-wheels.sh $(WINDOWS)/.pythons
	sh windows/engine-wheels.sh $(BUILDER) $(WINDOWS)/conda $(ENGINE_VERSION)

$(WINDOWS)/runtime/.made: windows/runtime.sh $(ENGINE_WHEEL) constraints.txt pyproject.toml
	sh windows/runtime.sh $(BUILDER) $(WINDOWS)/conda $(@D)
	@touch $@
