# Each target makes the environment that it needs in .venv, at the versions in constraints.txt.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet -c constraints.txt -e
# One BLAS thread for each test worker, or they fight over the cores.
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# One more than CI has cores, since browser tests spend part of their time waiting.
WORKERS := -n 3 --dist worksteal

.PHONY: app test test-slow lint test-newest test-floors test-engines

app: .venv/app-installed
	$(BIN)/rrpolicy app $(ARGS)

test: .venv/dev-installed
	$(ONE_THREAD) $(BIN)/pytest $(WORKERS) $(ARGS)

# The long walks in the browser, which would take CI past its time.
test-slow: .venv/dev-installed
	$(ONE_THREAD) $(BIN)/pytest $(WORKERS) -m slow $(ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/app-installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/dev-installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[dev]"
	touch $@ .venv/app-installed

# The SQL on PostgreSQL, MariaDB and Spark too. The tests start each on loopback, and stop it.
test-engines: .venv/engines-installed
	tests/engines/install.sh
	$(ONE_THREAD) $(BIN)/pytest tests/engines -m "" $(ARGS)

.venv/engines-installed: pyproject.toml .venv/dev-installed
	$(INSTALL) ".[engines]"
	touch $@

# The tests again, with every dependency at its newest. If they pass, those become the tested ones.
test-newest:
	$(PYTHON) -m venv --clear .venv-newest
	.venv-newest/bin/python -m pip install --quiet -e ".[dev]"
	$(ONE_THREAD) .venv-newest/bin/pytest $(WORKERS) -m "not server" $(ARGS)
	(head -n 1 constraints.txt; .venv-newest/bin/python -m pip freeze --exclude-editable) > .venv-newest/tested.txt
	mv .venv-newest/tested.txt constraints.txt

# The tests again, with every dependency at the lowest version that pyproject.toml allows.
test-floors: .venv-floors/installed
	$(ONE_THREAD) .venv-floors/bin/pytest $(WORKERS) -m "not server" $(ARGS)

.venv-floors/installed: pyproject.toml
	$(PYTHON) -m venv --clear .venv-floors
	sed -n 's/^    "\(.*\)>=\(.*\)",$$/\1==\2/p' pyproject.toml > .venv-floors/floors.txt
	.venv-floors/bin/python -m pip install --quiet -c .venv-floors/floors.txt -e ".[dev]"
	touch $@
