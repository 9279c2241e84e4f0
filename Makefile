# make                 ./mwis, checker/check and .build/generate
# make test            the test suite; TESTS=tests/cli.bats runs a part of it
# make test-sanitized  the same under AddressSanitizer and UBSan, with assertions on
# make fuzz            fuzz the readers [SECONDS=600]
# make bench           a table of results [GRAPHS=folder] [TIME_LIMIT=S] [SEEDS=N] [FLAGS=...]
# make bench-library   time the library on small graphs
# make submission      TRACK=exact|heuristic [PRINT=is|vc|list|bits] [TIME_LIMIT=S] [MEMORY_LIMIT=8G]
# make library         libmwis.a, libmwis.so, mwis.h and mwis.pc in .build
# make install         [PREFIX=/usr/local] [DESTDIR=]; also uninstall
# make dist            a source tarball in .build
# make clean

VERSION := 1.4.0
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
# What mwis.pc adds so that a program finds the library when it starts. `RPATH=` leaves it out.
RUN_PATH_FLAG := -Wl,-rpath,$${libdir}
RPATH ?= $(if $(filter /usr /usr/,$(PREFIX)),,$(RUN_PATH_FLAG))

# Fused multiply-add would make a run under --work-limit differ between machines.
STANDARD := -std=c11 -ffp-contract=off -Wall -Wextra
CFLAGS ?= -O3 -DNDEBUG
# `make NATIVE=` builds a solver that also runs on older processors.
NATIVE ?= $(shell $(CC) -march=native -Werror -E -x c /dev/null >/dev/null 2>&1 && echo -march=native)
SANITIZE := -Og -g1 -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

TESTS ?= tests
SECONDS ?= 600
PRINT ?= is
# Bash would start its own $SECONDS clock from an exported value.
unexport SECONDS

.PHONY: all library FORCE sanitized bats test test-sanitized fuzz bench bench-library submission install uninstall dist clean
.DELETE_ON_ERROR:
.PRECIOUS: .build/%.command

all: mwis checker/check .build/generate

# A file that changes just when the command does, so that other flags make another build.
COMPILE_SOLVER = $(CC) $(STANDARD) $(NATIVE) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
COMPILE_LIBRARY = $(CC) $(STANDARD) -DMWIS_LIBRARY -fPIC $(CPPFLAGS) $(CFLAGS)
.build/%.command: FORCE
	@mkdir -p $(@D)
	@echo '$(subst ','\'',$(COMPILE_$*))' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

mwis: mwis.c .build/SOLVER.command
	$(COMPILE_SOLVER) -o $@ $<

checker/check: checker/check.c $(wildcard checker/*.h)
	$(CC) $(STANDARD) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $<

.build/generate: instances/generate.c
	@mkdir -p $(@D)
	$(CC) $(STANDARD) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $<

# ---- Library ----

# It is built for any processor, as it is meant to be installed and passed on.
SHARED := libmwis.so.$(firstword $(subst ., ,$(VERSION)))
library: .build/libmwis.a .build/libmwis.so .build/mwis.h .build/mwis.pc

.build/mwis.o: mwis.c .build/LIBRARY.command
	$(COMPILE_LIBRARY) -c -o $@ $<

.build/libmwis.a: .build/mwis.o
	$(AR) rcs $@ $<

.build/libmwis.so: .build/mwis.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SHARED) -o .build/$(SHARED) $<
	ln -sf $(SHARED) $@

.build/mwis.h: mwis.c
	@mkdir -p $(@D)
	@printf '%s\n' '#ifndef MWIS_H' '#define MWIS_H' '' '#include <stddef.h>' '#include <stdint.h>' '' \
	    '#ifdef __cplusplus' 'extern "C" {' '#endif' '' >$@
	sed '1,/mwis.h begins/d; /mwis.h ends/,$$d' $< >>$@
	@printf '%s\n' '' '#ifdef __cplusplus' '}' '#endif' '' '#endif' >>$@

.build/mwis.pc: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: mwis' \
	    'Description: Maximum weight independent set solver' 'Version: $(VERSION)' \
	    'Cflags: -I$${includedir}' 'Libs: $(strip -L$${libdir} $(RPATH) -lmwis)' >$@

# ---- Tests ----

SANITIZED_PROGRAMS := $(addprefix .build/sanitized/,mwis check generate)
sanitized: $(SANITIZED_PROGRAMS)

.build/sanitized/mwis: mwis.c
.build/sanitized/check: checker/check.c $(wildcard checker/*.h)
.build/sanitized/generate: instances/generate.c
$(SANITIZED_PROGRAMS):
	@mkdir -p $(@D)
	$(CC) $(STANDARD) $(SANITIZE) -o $@ $(filter %.c,$^)

FETCHED_BATS := .build/bats/bats
BATS ?= $(shell command -v bats || echo $(FETCHED_BATS))

bats: $(filter $(FETCHED_BATS),$(BATS))

$(FETCHED_BATS):
	tests/get-bats.sh $(@D)

test: all bats
	$(BATS) $(BATS_FLAGS) $(TESTS)

test-sanitized: sanitized bats
	SANITIZED=1 $(BATS) $(BATS_FLAGS) $(TESTS)

fuzz:
	tests/fuzz.sh $(SECONDS)

bench: all
	@instances/bench $(if $(TIME_LIMIT),--time-limit $(TIME_LIMIT)) $(if $(SEEDS),--seeds $(SEEDS)) \
	    $(if $(GRAPHS),"$(GRAPHS)") -- $(FLAGS)

.build/library-bench: instances/library-bench.c mwis.c
	@mkdir -p $(@D)
	$(CC) $(STANDARD) -I. $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $<

bench-library: .build/library-bench
	@$< 40 30 20000 && $< 100 30 1000 && $< 200 30 50

# ---- Packaging ----

# Judges pass no flags, so a track's defaults go at the top of its copy of the source.
SUBMISSION := .build/submission/mwis-$(TRACK)
REQUIRE_OPTIMAL_exact := 1
REQUIRE_OPTIMAL_heuristic := 0
SUBMISSION_TIME_LIMIT := $(or $(TIME_LIMIT),none)
SUBMISSION_MEMORY_LIMIT := $(or $(MEMORY_LIMIT),none)

# Drops comments, indentation and blank lines, and leaves strings and characters alone.
define STRIP_COMMENTS
{
    kept = ""
    for (rest = $$0; rest != ""; rest = substr(rest, RSTART + RLENGTH)) {
        if (!match(rest, inside ? "[*]/" : "\"([^\"\\\\]|\\\\.)*\"|'([^'\\\\]|\\\\.)*'|/[*]")) {
            kept = kept (inside ? "" : rest)
            break
        }
        token = substr(rest, RSTART, RLENGTH)
        kept = kept (inside ? " " : substr(rest, 1, RSTART - 1) (token == "/*" ? "" : token))
        inside = token == "/*"
    }
    sub(/^ +/, "", kept)
    sub(/ +$$/, "", kept)
    sub(/ +\\$$/, " \\", kept)
    if (kept != "") print kept
}
endef

submission: export STRIP_COMMENTS := $(STRIP_COMMENTS)
submission:
	$(if $(REQUIRE_OPTIMAL_$(TRACK)),,$(error TRACK must be exact or heuristic))
	$(if $(filter is vc list bits,$(PRINT)),,$(error PRINT must be is, vc, list or bits))
	@echo '$(SUBMISSION_TIME_LIMIT)' | grep -Eqx 'none|[0-9]+(\.[0-9]+)?' || \
	    { echo 'TIME_LIMIT must be a number of seconds or none' >&2; exit 1; }
	@echo '$(SUBMISSION_MEMORY_LIMIT)' | grep -Eqx 'none|[1-9][0-9]{0,5}[MG]' || \
	    { echo 'MEMORY_LIMIT must be a size such as 512M or 8G, or none' >&2; exit 1; }
	@mkdir -p $(dir $(SUBMISSION))
	@{ echo '/* Defaults for the $(TRACK) track. */'; \
	   echo '#define MWIS_DEFAULT_MODE "auto"'; \
	   echo '#define MWIS_DEFAULT_TIME_LIMIT "$(SUBMISSION_TIME_LIMIT)"'; \
	   echo '#define MWIS_DEFAULT_MEMORY_LIMIT "$(SUBMISSION_MEMORY_LIMIT)"'; \
	   echo '#define MWIS_DEFAULT_PRINT "$(PRINT)"'; \
	   echo '#define MWIS_DEFAULT_REQUIRE_OPTIMAL $(REQUIRE_OPTIMAL_$(TRACK))'; \
	   echo '#ifndef NDEBUG'; echo '#define NDEBUG'; echo '#endif'; echo; \
	   cat mwis.c; } > $(SUBMISSION).c
	$(CC) $(STANDARD) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -static -o $(SUBMISSION) $(SUBMISSION).c
	@awk "$$STRIP_COMMENTS" $(SUBMISSION).c > $(SUBMISSION)-bare.c
	@echo 'Submit $(SUBMISSION), $(SUBMISSION).c or $(SUBMISSION)-bare.c'
	@echo "The source file has $$(wc -c <$(SUBMISSION).c) bytes; some competitions cap that."
	@echo "Without comments and indentation it has $$(wc -c <$(SUBMISSION)-bare.c) bytes."
	@echo 'Most also ask for a licence file and a description of the solver.'

install: mwis checker/check library
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)"
	install -m 755 mwis "$(DESTDIR)$(BINDIR)/mwis"
	install -m 755 checker/check "$(DESTDIR)$(BINDIR)/mwis-check"
	install -m 755 checker/grade "$(DESTDIR)$(BINDIR)/mwis-grade"
	install -m 644 .build/libmwis.a .build/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/libmwis.so"
	install -m 644 .build/mwis.pc "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 .build/mwis.h "$(DESTDIR)$(INCLUDEDIR)"

uninstall:
	rm -f $(foreach name,mwis mwis-check mwis-grade,"$(DESTDIR)$(BINDIR)/$(name)") \
	    $(foreach name,libmwis.a libmwis.so $(SHARED) pkgconfig/mwis.pc,"$(DESTDIR)$(LIBDIR)/$(name)") \
	    "$(DESTDIR)$(INCLUDEDIR)/mwis.h"

# Needs no git, so an unpacked tarball can be packed again.
DIST := mwis-$(VERSION)
DIST_FILES := $(wildcard README.md) Makefile mwis.c checker instances tests \
    $(wildcard .ci .clang-format .clang-tidy .gitattributes .gitignore)

dist:
	rm -rf .build/$(DIST)
	mkdir -p .build/$(DIST)
	cp -R $(DIST_FILES) .build/$(DIST)
	rm -f .build/$(DIST)/checker/check
	tar -czf .build/$(DIST).tar.gz -C .build $(DIST)
	rm -rf .build/$(DIST)

clean:
	rm -rf mwis checker/check .build
