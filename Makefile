PYTHON ?= python3
HOST := 127.0.0.1
PORT ?= 8000
BIN := .venv/bin
# Autobahn has no wheel for Python 3.15 or macOS 14. This lets it install there with no C compiler.
export AUTOBAHN_USE_NVX := 0
# Container images often set this. Then each process that a test starts compiles every import again.
unexport PYTHONDONTWRITEBYTECODE
# Putting pip in a new environment takes seconds, so Python's own is used where it is new enough.
HAS_PIP = $(PYTHON) -c 'import pip; assert int(pip.__version__.split(".")[0]) >= 23' 2>/dev/null
PIP = $$(test -x $(BIN)/pip && echo $(BIN)/python -m pip || echo $(PYTHON) -m pip --python $(BIN)/python)
export PIP_DISABLE_PIP_VERSION_CHECK := 1
# uv installs several times faster than pip, but must be told of a mirror that pip is set to use.
MIRROR = $${PIP_INDEX_URL:-$$($(PIP) config get global.index-url 2>/dev/null)}
UV = mirror=$(MIRROR); $(BIN)/uv pip install --python $(BIN)/python --system-certs $${mirror:+--default-index "$$mirror"}
PYTEST := $(BIN)/python -m pytest --numprocesses 2 --dist worksteal

.PHONY: run test test-long test-bounds test-postgres test-wheel check

run: .venv/requirements.txt
	@$(BIN)/python manage.py serve --host $(HOST) --port $(PORT)

test: .venv/requirements-dev.txt
	$(PYTEST)

# Whole nights and games, most of the browser's tests, and audits.
test-long: .venv/requirements-dev.txt
	$(PYTEST) -m long

# The engine's and the bots' tests again, with every index in compiled code checked.
test-bounds: .venv/requirements-dev.txt
	NUMBA_BOUNDSCHECK=1 $(PYTEST) tests/spades tests/bidding tests/gameplay/bots tests/gameplay/arena --ignore tests/spades/test_compiling.py

# The tests that need PostgreSQL and Redis, and again on those the tests that touch the database.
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
	@$(PYTHON) -m venv $$($(HAS_PIP) && echo --without-pip) .venv

# The copy records what is installed.
.venv/%.txt: %.txt requirements.txt | $(BIN)/python
	@echo "Installing $< (once)"
	@$(PIP) install --quiet uv==0.13.15 && { $(UV) -r $< pip; } || $(PIP) install -r $<
	@cp $^ .venv/

node_modules: package-lock.json
	npm ci --silent
	@touch $@
