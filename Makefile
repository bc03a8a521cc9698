PYTHON ?= python3
HOST := 127.0.0.1
PORT ?= 8000
BIN := .venv/bin
# Autobahn has no wheel for Python 3.15 or macOS 14. This lets it install there with no C compiler.
PIP := AUTOBAHN_USE_NVX=0 $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/python -m pytest --numprocesses 2 --dist worksteal

.PHONY: run test test-postgres test-wheel check

run: .venv/requirements.txt
	@$(BIN)/python manage.py serve --host $(HOST) --port $(PORT)

test: .venv/requirements-dev.txt
	$(PYTEST)

# The tests that touch the database, again on PostgreSQL and Redis, and the long tests.
test-postgres: .venv/requirements-dev.txt
	TEST_POSTGRES=1 $(PYTEST)

# Builds a wheel, installs it in a new environment, and plays against that.
test-wheel: .venv/requirements-dev.txt
	$(BIN)/python -m pytest -m wheel

# Needs Node, for the browser code.
check: .venv/requirements-dev.txt node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings
	npm run --silent check

$(BIN)/python:
	@$(PYTHON) check_system.py
	@echo "Creating .venv"
	@$(PYTHON) -m venv .venv

# The copy records what is installed.
.venv/%.txt: %.txt requirements.txt | $(BIN)/python
	@echo "Installing $< (once; a minute or two)"
	@$(PIP) -r $<
	@cp $^ .venv/

node_modules: package-lock.json
	npm ci --silent
	@touch $@
