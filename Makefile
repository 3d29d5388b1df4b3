PYTHON ?= python3
VENV ?= .venv
export PATH := $(abspath $(VENV))/bin:$(PATH)

.PHONY: verify test lint docs compiler clean

verify: $(VENV)/installed
	msfcsim verify --engine legacy --engine port --engine jit

test: $(VENV)/installed
	pytest -n auto --dist loadgroup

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

compiler:
	@PYTHON=$(PYTHON) sh tools/install_compiler.sh

# An editable install: FORTRAN is rebuilt on import whenever it has changed.
$(VENV)/installed: pyproject.toml requirements-dev.txt $(wildcard legacy/*/*.pyf) | compiler
	test -x $(VENV)/bin/pip || $(PYTHON) -m venv $(VENV)
	pip install --quiet -r requirements-dev.txt
	pip install --quiet --no-build-isolation --editable ".[fast,cluster,fly,parquet]" \
	  -Csetup-args=-Dlegacy=enabled -Csetup-args=-Dstrict=true
	touch $@

clean:
	rm -rf $(VENV) build
