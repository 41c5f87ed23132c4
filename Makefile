PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
# Node and npm come from a Python package, so they are in the virtual environment too.
export PATH := $(BIN):$(PATH)
NPM := cd frontend && "$(BIN)/npm"

FRONT_END_SOURCES := $(shell find frontend/src frontend/public) frontend/index.html frontend/vite.config.js
PACKAGES := .venv/.installed
NODE_PACKAGES := frontend/node_modules/.installed
FRONT_END := studio/web/dist/index.html
KERNELS := .venv/.kernel-repair .venv/.kernel-lay

.PHONY: run install test test-slow test-install test-faults lint format schema messages bench lock

run: install
	.venv/bin/nitka serve --demo $(ARGS)

install: $(PACKAGES) $(FRONT_END) $(KERNELS)

# In their own order the long browser tests come early, and neither core waits for the other at the end.
test: install
	$(NPM) test
	.venv/bin/pytest -n 2 --dist loadfile --no-loadscope-reorder $(ARGS)

test-slow: install
	.venv/bin/pytest -n 2 -m slow $(ARGS)

# Builds a wheel, installs it and the git repository afresh, and starts each with no Node on PATH.
test-install: $(PACKAGES)
	.venv/bin/pytest -m installing tests/test_installing.py

# Kills, starves and cuts off a running studio. With DATABASE_URL and REDIS_URL it uses PostgreSQL and Redis.
test-faults: install
	.venv/bin/pytest -m faults tests/faults $(ARGS)

lint: $(PACKAGES) $(NODE_PACKAGES)
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports
	$(NPM) run lint
	$(NPM) run typecheck

format: $(PACKAGES) $(NODE_PACKAGES)
	.venv/bin/ruff check --quiet --fix-only .
	.venv/bin/ruff format --quiet .
	$(NPM) run format

# The front end's types, from the server's OpenAPI schema.
schema: $(PACKAGES) $(NODE_PACKAGES)
	.venv/bin/python manage.py spectacular --settings tests.settings --fail-on-warn --file .venv/schema.yaml
	$(NPM) run schema -- ../.venv/schema.yaml

# Adds the code's new messages to the Russian catalogue, and drops those that are gone.
messages: $(PACKAGES)
	.venv/bin/pybabel --quiet extract --no-location --project Nitka --output .venv/messages.pot timetables solvers studio
	.venv/bin/pybabel --quiet update --input-file .venv/messages.pot --output-file timetables/locale/ru.po --locale ru \
		--no-fuzzy-matching --ignore-obsolete --ignore-pot-creation-date --no-wrap
	sed -i.bak -E '/^"(Report-Msgid|POT-Creation|PO-Revision|Last-Translator|Language-Team|Generated-By)/d' timetables/locale/ru.po
	rm timetables/locale/ru.po.bak

bench: $(PACKAGES)
	for name in checking editing graph gtfs_import locomotives planning railml repairing robustness serving storing tables tracks; \
		do .venv/bin/python -m tests.benchmarks.$$name || exit; done

lock: $(PACKAGES)
	.venv/bin/uv pip compile --quiet --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml --output-file requirements.lock

$(PACKAGES): pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Nitka needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	@# uv is several times quicker, but does not read pip's settings, so pip has the last word.
	.venv/bin/pip install --quiet --constraint requirements.lock uv
	-.venv/bin/uv pip install --quiet --python .venv/bin/python --compile-bytecode --requirement requirements.lock
	.venv/bin/pip install --quiet --requirement requirements.lock
	.venv/bin/pip install --quiet --no-deps --editable .
	touch $@

$(NODE_PACKAGES): frontend/package-lock.json | $(PACKAGES)
	$(NPM) ci
	touch $@

$(FRONT_END): $(NODE_PACKAGES) $(FRONT_END_SOURCES)
	$(NPM) run build

# Or the first use of a planner would wait for the compiler.
$(KERNELS): .venv/.kernel-%: $(PACKAGES) $(wildcard solvers/*/kernel/*.py)
	.venv/bin/python -m solvers.$*.warming
	touch $@
