# Each target makes the virtualenv when it needs one. VENV=path uses another.
PYTHON ?= $(shell command -v python3.11 || echo python3)
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.haito-installed
SPARK_VENV ?= .venv-spark

.PHONY: build test test-dbt test-python test-long test-real test-spark test-cluster java compare bench lint clean

# DATA=folder builds from your own files, and OUT=folder publishes somewhere other than out.
build: $(INSTALLED)
	$(BIN)/haito build $(if $(DATA),--data "$$DATA") $(if $(OUT),--out "$$OUT")

# Side by side, since dbt alone leaves a core idle.
test: $(INSTALLED)
	$(MAKE) --jobs 2 --no-print-directory test-dbt test-python

# dbt's unit tests read their models' column types from the database, so they run within a build of the demo.
test-dbt: $(INSTALLED)
	mkdir -p target && rm -f target/haito.duckdb
	HAITO_DATABASE=target/haito.duckdb $(BIN)/dbt build --quiet --profiles-dir .

test-python: $(INSTALLED)
	$(BIN)/pytest --numprocesses 2 --dist loadgroup --no-loadscope-reorder

# The SQL against the Python reference, on many random markets. SEEDS=first-last picks others.
test-long: $(INSTALLED)
	HAITO_TEST_SEEDS=$(or $(SEEDS),0-27) $(BIN)/pytest tests/python/test_reference.py

# REAL=folder names the real data, which is not in the repository.
test-real: $(INSTALLED)
	$(BIN)/pytest --capture=no tests/python/real_data.py

# Every cell of the marts that differs from those of the commit REV, on the demo or on DATA=folder.
# ARGS passes options to both builds, such as ARGS="--index tse_df100".
compare: $(INSTALLED)
	$(if $(REV),,$(error Give the commit to compare with, as in: make compare REV=HEAD))
	$(BIN)/python tools/compare.py --rev "$$REV" $(if $(DATA),--data "$$DATA") $(ARGS)

# ARGS passes options to bench/run.py, such as ARGS="--cases peers full".
bench: $(INSTALLED) .venv-peers/.installed
	$(BIN)/python bench/run.py --peers-python .venv-peers/bin/python $(ARGS)

.venv-peers/.installed: bench/requirements.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

# Spark has a virtualenv of its own, so that no other target needs it.
test-spark: java $(SPARK_VENV)/.haito-installed
	$(SPARK_VENV)/bin/pytest tests/python/spark/parity.py

# The documented cluster profile, on a master, two workers and a Thrift server that it starts on loopback.
test-cluster: java $(SPARK_VENV)/.haito-installed
	$(SPARK_VENV)/bin/pytest tests/python/spark/cluster.py

java:
	@"$${JAVA_HOME:+$$JAVA_HOME/bin/}java" -version 2>&1 | grep -Eq 'version "(1[7-9]|[2-9][0-9])' || { \
		echo "Spark needs Java 17 or later. Install it (on Debian: apt-get install default-jre-headless)," \
			"and put java on the PATH or set JAVA_HOME." >&2; exit 1; }

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/sqlfluff lint
	$(BIN)/sqlfluff lint --templater raw --disregard-sqlfluffignores tests/python/jquants_market.sql tests/python/spark/extra_inputs.sql
	cd python_helpers/haito/connectors/sql && $(abspath $(BIN))/sqlfluff lint

clean:
	rm -rf target logs dist

$(INSTALLED): requirements.txt pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --requirement requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation --editable .
	touch $@

$(SPARK_VENV)/.haito-installed: requirements.txt requirements-spark.txt | java
	$(PYTHON) -m venv $(SPARK_VENV)
	$(SPARK_VENV)/bin/pip install --quiet --disable-pip-version-check --requirement requirements-spark.txt
	touch $@
