PYTHON ?= python3
CORES ?= all
# Names of papers, figures or tables, as in `make paper ONLY=lamp`.
ONLY ?=
# Of the sample that `make verify` repeats.
SEED ?= 0
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: figures paper verify install test lint benchmarks

figures: $(INSTALLED)
	$(BIN)/planlearn run --cores $(CORES) $(ONLY)

paper: $(INSTALLED)
	$(BIN)/planlearn run --cores $(CORES) --configfile config/paper.yaml $(ONLY)

verify: $(INSTALLED)
	$(BIN)/planlearn verify --cores $(CORES) --configfile config/paper.yaml --seed $(SEED)

install: $(INSTALLED)

$(INSTALLED): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps -e .
	touch $@

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/planlearn run --lint

benchmarks: $(INSTALLED)
	for script in $(filter-out %/measure.py,$(wildcard benchmarks/*.py)); do $(BIN)/python $$script || exit; done
