PYTHON ?= python3
VENV ?= .venv
# CI sets this, to fail on any FORTRAN warning
STRICT ?= false
export PATH := $(abspath $(VENV))/bin:$(PATH)
# pip is told to compile no module, so with this set, every test's process would compile pandas again
unexport PYTHONDONTWRITEBYTECODE

.PHONY: verify test lint docs wheel toolchains compiler test-tools clean

verify: $(VENV)/built
	msfcsim verify --engine legacy --engine port --engine c --engine jit

test: $(VENV)/installed | test-tools
	pytest -n auto --dist worksteal -m "not slow_build"

# mypy and import-linter need the four code folders under one package name, so they read them through links.
lint: $(VENV)/installed
	ruff check .
	ruff format --check .
	rm -rf build/typing && mkdir -p build/typing/msfcsim
	cd build/typing/msfcsim && ln -s $(addprefix ../../../,golden harness legacy port) . \
	  && ln -s ../../../harness/api/*.py .
	MYPYPATH=build/typing:tools mypy --explicit-package-bases build/typing/msfcsim tools
	PYTHONPATH=build/typing MESONPY_EDITABLE_SKIP=$(abspath $(wildcard build/cp*)) lint-imports --no-cache

docs: $(VENV)/installed
	python tools/update_docs.py
	mkdocs build

wheel: $(VENV)/installed
	sh tools/wheel.sh dist

toolchains: $(VENV)/installed | test-tools
	@PYTHON=$(PYTHON) sh tools/install_packages.sh toolchains
	python tools/toolchains.py

compiler:
	@PYTHON=$(PYTHON) sh tools/install_packages.sh

test-tools: compiler
	@PYTHON=$(PYTHON) sh tools/install_packages.sh tests

# Python compiles the few modules that are used sooner than pip would compile them all
pip = pip install --quiet --no-compile
# An editable install: FORTRAN is rebuilt on import whenever it has changed.
install = $(pip) --no-build-isolation \
  -Csetup-args=-Dlegacy=enabled -Csetup-args=-Dstrict=$(STRICT) --editable
described = pyproject.toml $(wildcard legacy/*/interface.toml)

$(VENV)/tools: requirements-build.txt | compiler
	test -x $(VENV)/bin/pip || $(PYTHON) -m venv $(VENV)
	$(pip) -r $<
	touch $@

$(VENV)/built: $(VENV)/tools $(described)
	$(install) ".[fast]"
	touch $@

$(VENV)/installed: $(VENV)/tools $(described) requirements-dev.txt
	$(pip) -r requirements-dev.txt
	$(install) ".[fast,cluster,cross,fly,parquet]"
	touch $(VENV)/built $@

clean:
	rm -rf $(VENV) build dist
