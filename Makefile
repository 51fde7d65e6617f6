# make builds build/rarify. docs/architecture.md lists the targets for tests.

BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3

LIBRARIES := libxml-2.0 libpcre2-8 jansson libxxhash z3
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wformat=2 -Wcast-qual -Wwrite-strings -Wundef -Wvla
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

# These are expanded late, so that `make setup test` finds what setup installs.
COMPILE = -std=c11 -pthread -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE \
    -Igen -I$(BUILD) \
    $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES)))
LINK = -pthread $(shell pkg-config --libs $(LIBRARIES)) $(if $(filter Darwin,$(shell uname)),-liconv)

# One short line for each file. V=1 shows the commands instead.
step = $(if $(V),,@printf '  %-4s%s\n' $(1) $@; )

SOURCES := $(wildcard gen/*/*.c)
UNITS := $(wildcard tests/unit/*.c)
COMPILED := $(SOURCES) $(wildcard tests/*/*.c)
C_FILES := $(COMPILED) $(wildcard gen/*/*.h tests/*/*.h)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
CORE_OBJECTS := $(filter-out $(BUILD)/gen/cli/%,$(OBJECTS))
UNIT_OBJECTS := $(UNITS:%.c=$(BUILD)/%.o)
CLIENTS = $(shell grep -l '<model ' models/*.xml)
TESTER = RARIFY=$(abspath $(BUILD)/rarify) PYTHONPATH=$(abspath tests/cli):$(abspath tests) \
    PYTHONDONTWRITEBYTECODE=1 $(PYTHON)
UNITTEST = $(TESTER) -m unittest discover -s

.PHONY: all setup demo test sanitize herd-test library-test system-test fuzz fuzzer bench studies proofs replays mutants lint format clean
.DELETE_ON_ERROR:

all: $(BUILD)/rarify

$(BUILD)/rarify: $(OBJECTS)
	$(call step,LD)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK)

$(BUILD)/unit: $(UNIT_OBJECTS) $(CORE_OBJECTS)
	$(call step,LD)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK) -lcunit

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/targets.o $(CORE_OBJECTS)
	$(call step,LD)$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer -o $@ $^ $(LINK)

$(BUILD)/%.o: %.c | $(BUILD)/rarify.xsd.inc $(filter setup,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(call step,CC)$(CC) $(COMPILE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/rarify.xsd.inc: gen/model/rarify.xsd
	@mkdir -p $(@D)
	$(call step,GEN)od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@

setup:
	@sh .ci/install gcc libc6-dev pkg-config python3 libxml2-dev libpcre2-dev libjansson-dev \
	    libxxhash-dev libz3-dev libcunit1-dev

demo: $(BUILD)/rarify
	$(BUILD)/rarify check models/mp.xml
	$(BUILD)/rarify gen models/mp.xml -o $(BUILD)/demo

test: $(BUILD)/rarify $(BUILD)/unit
	@$(BUILD)/unit
	@$(TESTER) tests/parallel.py tests/cli

sanitize:
	$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g $(SANITIZERS)' test

# This needs pdflatex, Chromium with its driver, groff and dpkg-dev.
system-test: $(BUILD)/rarify
	$(UNITTEST) tests/system

# These need clang with libFuzzer. What they find is left in $(BUILD)/fuzz.
FUZZ_SECONDS ?= 60
SEEDS_model = models tests/models tests/libraries
SEEDS_template = templates
SEEDS_ledger = isabelle/Case_Studies
fuzz: $(addprefix fuzz-,expression litmus template ledger model)

fuzzer:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
	    $(BUILD)/fuzz/fuzzer

fuzz-%: fuzzer
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	RARIFY_FUZZ=$* $(BUILD)/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=6000 -timeout=20 \
	    -verbosity=0 -print_final_stats=1 -artifact_prefix=$(BUILD)/fuzz/$*- \
	    $(BUILD)/fuzz/corpus/$* $(or $(SEEDS_$*),tests/fuzz/seeds/$*)

# GENMC and HERD are the peers' commands. SETS has the programs, in scale/ and litmus/.
# RELINCHE is GenMC's directory tests/correct/relinche. ONLY names one table: refinement, growth,
# litmus, families or c11. SIZE is the most inserting threads in the first.
SETS ?= ../shared
bench: $(BUILD)/rarify
	@$(PYTHON) -B tests/bench.py --rarify $(BUILD)/rarify --genmc '$(GENMC)' --herd '$(HERD)' \
	    --relinche '$(RELINCHE)' $(if $(ONLY),--only '$(ONLY)') $(if $(SIZE),--size '$(SIZE)') '$(SETS)'

# HERD is herd7's path, with any options that it needs to find its library.
PROGRAMS ?= 1000
SEED ?= 1
MUTANTS ?= 210
herd-test: $(BUILD)/rarify
	@$(PYTHON) -B tests/herd.py --rarify $(BUILD)/rarify --herd '$(or $(HERD),herd7)' \
	    --programs $(PROGRAMS) --seed $(SEED)

library-test: $(BUILD)/rarify
	@$(PYTHON) -B tests/library_mutants.py --rarify $(BUILD)/rarify --mutants $(PROGRAMS) --seed $(SEED)
	@$(PYTHON) -B tests/library_mutants.py --rarify $(BUILD)/rarify --mutants $(PROGRAMS) --seed $(SEED) --composed
	@$(PYTHON) -B tests/defined_mutants.py --rarify $(BUILD)/rarify --mutants $(PROGRAMS) --seed $(SEED)

# These three need Isabelle.
studies: $(BUILD)/rarify
	$(PYTHON) -B tests/studies.py --rarify $(BUILD)/rarify models isabelle/Case_Studies

proofs: studies
	$(UNITTEST) tests/prover

LITMUS ?= ../shared/litmus_full
replays: $(BUILD)/rarify
	$(PYTHON) -Bu tests/replays.py --rarify $(BUILD)/rarify $(LITMUS)

mutants: $(BUILD)/rarify
	$(PYTHON) -B tests/mutants.py --rarify $(BUILD)/rarify --proofs isabelle/Case_Studies \
	    --count $(MUTANTS) $(CLIENTS)

lint: $(BUILD)/rarify.xsd.inc
	clang-format --dry-run --Werror $(C_FILES)
	$(CC) $(COMPILE) $(WARNINGS) -Werror -fsyntax-only $(COMPILED)
	printf '%s\n' $(COMPILED) | xargs -P $$(nproc) -I{} clang-tidy --quiet {} -- $(COMPILE)
	flake8 --max-line-length 100 tests
	mypy --strict --cache-dir $(BUILD)/mypy tests/*.py
	shellcheck .ci/run .ci/install gen/package/build-deb gen/package/completion.bash

format:
	@clang-format -i $(C_FILES)

clean:
	rm -rf $(BUILD)

include gen/package/package.mk

-include $(OBJECTS:.o=.d) $(UNIT_OBJECTS:.o=.d)
