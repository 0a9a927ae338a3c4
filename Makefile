# The short commands. Each installs what it needs; the build itself is in CMakeLists.txt.

BUILD_PACKAGES = g++ cmake ninja-build python3 python3-pip python3-venv ca-certificates pkgconf \
	libcli11-dev libfmt-dev nlohmann-json3-dev libexpat1-dev libutf8proc-dev libzip-dev \
	zlib1g-dev libgtest-dev libgmock-dev
DEB_PACKAGES = dpkg-dev file
PYTHON_PACKAGES = python3-dev
TEST_PACKAGES = coinor-cbc glpk-utils libreoffice-calc-nogui procps chromium fish groff-base zsh \
	$(DEB_PACKAGES) $(PYTHON_PACKAGES)
PAGE_PACKAGES = dpkg-dev
BROWSER_PACKAGES = chromium chromium-driver firefox-esr
ARM64_PACKAGES = dpkg-dev g++-aarch64-linux-gnu qemu-user
LINT_PACKAGES = clang-format clang-tidy $(PYTHON_PACKAGES)
# Clang compiles for the sanitizers in half of GCC's time, and has libFuzzer.
CLANG_PACKAGES = clang libclang-rt-dev
# Holds data/trigeiro/ and reference/, as docs/performance.md describes.
DATA ?= ../shared
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREFIX ?= /usr/local
CMAKE_FLAGS ?=
WITH_PYTHON = -DFLEXLOT_BUILD_PYTHON=ON -DPython_EXECUTABLE=$(CURDIR)/.venv/bin/python
# Up to a minute each under a sanitizer, in code that shorter tests reach too.
LONG_TESTS = ^(Frontier.Repeats|Solve.AutoProvesABound|HugeNumbers.(GiveTheOptimum|AndTiny|InSetups)|SequenceSearch.(Knows|Pivots)|Hedge.Finds|Worth.IsTheRise|MachineBound.Splits|NoBoundIsFalse.(WhereCells|OnLike))
# Slow suites that start no thread, so that TSan could find nothing in them.
ONE_THREAD_TESTS = ^(NoBoundIsFalse|Bounds|MachineBound|Region|LinkChoice|TickPlanner|Moves|Evaluator|State|SearchRules|SequenceMoves|NetworkSimplex|Piecewise|ConflictCuts|Preparation|Explain|Partitions|GroupBound|ScenarioBound|MaximalSets|Draws|PageJob|WithoutThreads|Table[A-Za-z]+)[.]
# Slow tests of threads, which TSan runs, in code that shorter tests bring to ASan.
THREAD_TESTS = ^(OnPlan[.]|Hedge.Repeats|Improver.AddsUp|PartsRun.Repeats|SequenceSearch.Repeats)
BROWSERS ?= chromium or firefox
ARM64_TESTS = Moves.*:Evaluator.*:Search.*:SearchRules.*:State.*:SequenceMoves.*:SequenceSearch.*:NetworkSimplex.*
WEB = $(CURDIR)/scripts/with-web-tools
CPP_FILES = $(shell find app fuzz include page python src tests -name '*.cpp' -o -name '*.hpp')

.PHONY: all run page page-if-possible installable install deb wheel test test-page test-arm64 test-wheel sanitize fuzz lint format schema bench packages tools clean

all: packages
	cmake --preset release --log-level=NOTICE $(CMAKE_FLAGS)
	cmake --build build --parallel $(JOBS) --target flexlot_app

run: all
	build/flexlot solve examples/small.json

page: packages
	scripts/install-packages $(PAGE_PACKAGES)
	$(WEB) emcmake cmake --preset page --log-level=NOTICE $(CMAKE_FLAGS)
	$(WEB) cmake --build build-page --parallel $(JOBS)

page-if-possible:
	$(if $(shell which micromamba mamba conda emcmake),$(MAKE) page,\
	  @echo "This package will lack the page, which needs micromamba, mamba or conda." >&2)

installable: all
	cmake --build build --parallel $(JOBS) --target flexlot_installable

install: installable
	cmake --install build --prefix $(PREFIX)

deb: installable page-if-possible
	scripts/install-packages $(DEB_PACKAGES)
	cpack --config build/CPackConfig.cmake -B build/deb
	mkdir -p dist && cp build/deb/*.deb dist

# auditwheel packs the system's libraries into the wheel.
wheel: packages page-if-possible .venv/installed
	scripts/install-packages $(PYTHON_PACKAGES)
	rm -rf build/wheel dist/*.whl
	.venv/bin/pip wheel --no-deps --wheel-dir build/wheel .
	PATH="$(CURDIR)/.venv/bin:$$PATH" auditwheel repair --wheel-dir dist build/wheel/*.whl

# $(call run-tests,PRESET AND CMAKE FLAGS,FOLDER,CTEST FLAGS)
define run-tests
	scripts/install-packages $(TEST_PACKAGES)
	cmake --preset $(1) --log-level=NOTICE -DFLEXLOT_PYTEST=$(CURDIR)/.venv/bin/pytest $(CMAKE_FLAGS)
	cmake --build $(2) --parallel $(JOBS)
	ctest --test-dir $(2) --parallel $(JOBS) --output-on-failure --no-tests=error $(3)
endef

test: packages .venv/installed
	$(call run-tests,release $(WITH_PYTHON),build)

test-page: all page .venv/installed
	scripts/install-packages $(BROWSER_PACKAGES)
	$(WEB) .venv/bin/pytest -q -p no:cacheprovider -k '$(BROWSERS)' tests/page

test-arm64: packages
	scripts/install-packages $(ARM64_PACKAGES)
	cmake --preset arm64 --log-level=NOTICE $(CMAKE_FLAGS)
	cmake --build build-arm64 --parallel $(JOBS) --target flexlot_tests
	qemu-aarch64 -L /usr/aarch64-linux-gnu build-arm64/tests/flexlot_tests --gtest_filter='$(ARM64_TESTS)'

test-wheel: wheel
	scripts/install-packages git
	.venv/bin/pytest -q -p no:cacheprovider -m wheel tests/package

sanitize: export FLEXLOT_SEEDS = 0.2
sanitize: packages .venv/installed
	scripts/install-packages $(CLANG_PACKAGES)
	$(call run-tests,asan,build-asan,--exclude-regex '$(LONG_TESTS)|$(THREAD_TESTS)')
	$(call run-tests,tsan,build-tsan,--exclude-regex '$(LONG_TESTS)|$(ONE_THREAD_TESTS)')

fuzz: all
	scripts/install-packages $(CLANG_PACKAGES)
	cmake --preset fuzz --log-level=NOTICE
	cmake --build build-fuzz --parallel $(JOBS) --target fuzzers
	python3 fuzz/run.py

lint: packages .venv/installed
	scripts/install-packages $(LINT_PACKAGES)
	clang-format --dry-run --Werror $(CPP_FILES)
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	cd page && $(WEB) biome ci --error-on-warnings . && $(WEB) tsc
	cmake --preset lint --log-level=NOTICE $(WITH_PYTHON)
	run-clang-tidy -p build-lint -j $(JOBS) -quiet '^(?!.*/[.]venv/)'

format: .venv/installed
	scripts/install-packages $(LINT_PACKAGES)
	clang-format -i $(CPP_FILES)
	.venv/bin/ruff format .
	cd page && $(WEB) biome check --write .

# Writes schemas/instance.schema.json anew from the table of fields.
schema: all
	cmake --build build --parallel $(JOBS) --target flexlot_tests
	FLEXLOT_REFRESH=1 build/tests/flexlot_tests --gtest_filter='Schema.*'

bench: all
	python3 bench/panel.py --data $(DATA)

packages:
	@scripts/install-packages $(BUILD_PACKAGES)

# All that the tests and the linters need. Their targets install it too, but only when they come to it.
tools: .venv/installed
	scripts/install-packages $(TEST_PACKAGES) $(LINT_PACKAGES) $(CLANG_PACKAGES) $(BROWSER_PACKAGES)

.venv/installed: requirements-dev.txt | packages
	python3 -m venv .venv
	.venv/bin/pip install --quiet -r requirements-dev.txt
	touch $@

clean:
	rm -rf build build-asan build-tsan build-fuzz build-lint build-page build-arm64 dist .venv
