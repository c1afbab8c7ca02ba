PELGATE := node cli/pelgate.js
SCRIPT := npx tsx scripts
PACKAGES := node_modules/.package-lock.json
# The test files that name a tag. Vitest would load all the others too, to find that they have none.
TAGGED = $(shell grep -rlE "module-tag $1|'$1'" --include='*.test.ts' --exclude-dir=node_modules .)
# The HEVC stream on which `make bench` times regressions. Without one, it makes its own.
export CLIP ?= $(wildcard ../shared/streams/other-encoders/hevc-tishi43-in749.hevc)
# A VVC stream of intra pictures on which it times the decoder, beside its own.
export INTRA_CLIP ?= $(wildcard ../shared/streams/conformance/ENTMAINTIER_B_*.bit)
# The streams on which it measures the blocks' rates. Without them, it takes the bundled clips.
export HEVC_STREAMS ?= $(wildcard $(addprefix ../shared/streams/other-encoders/,hevc-tishi43-in749.hevc hevc-iphone-10bit.hevc LTRPSPS_A_*.hevc))
export VVC_STREAMS ?= $(wildcard ../shared/streams/conformance/*.bit)
# Two further cell libraries, for the default presets.
export SKY130_LIBERTY ?= $(wildcard ../shared/liberty/sky130hd_tt.lib.gz)
export ASAP7_LIBERTY ?= $(wildcard ../shared/liberty/asap7/*.lib.gz)

SIGNOFF_STEPS := signoff-tests farm signoff-presets signoff-four-states signoff-outside signoff-evidence

.PHONY: all test test-long rtl check-rtl docs bench signoff $(SIGNOFF_STEPS) prove-presets simulator tools test-tools clean
.NOTPARALLEL:

all: simulator rtl
	@$(PELGATE) check

test: test-tools $(PACKAGES)
	npm run --silent lint
	npm run --silent typecheck
	npm run --silent test

test-long: test-tools $(PACKAGES)
	npm run --silent test:long -- $(call TAGGED,long)

rtl: $(PACKAGES)
	@$(PELGATE) gen --out rtl

check-rtl: $(PACKAGES)
	@rm -rf build/rtl && $(PELGATE) gen --out build/rtl >/dev/null
	@diff -rq build/rtl rtl || { echo 'rtl/ is out of date: run make rtl, and delete what it does not write'; exit 1; }
	@echo 'rtl/ is current'

docs: $(PACKAGES)
	$(SCRIPT)/update-docs.ts

bench: tools $(PACKAGES)
	$(SCRIPT)/bench.ts

signoff: test test-long check-rtl $(SIGNOFF_STEPS)
	@echo 'Every step of the signoff has passed'

signoff-tests: test-tools $(PACKAGES)
	npm run --silent test:signoff -- $(call TAGGED,signoff)

signoff-presets: simulator $(PACKAGES)
	$(PELGATE) sim --exhaustive
	$(PELGATE) sim --preset small
	$(PELGATE) sim --preset fast
	$(PELGATE) sim --netlist

signoff-four-states: test-tools $(PACKAGES)
	$(PELGATE) sim --netlist --simulator icarus
	for block in cabac-core cabac-residual cabac-split; do \
	  $(PELGATE) sim $$block --preset binariser --netlist --simulator icarus || exit; done

signoff-outside: test-tools $(PACKAGES)
	sh scripts/sim-outside-variants.sh

signoff-evidence: simulator $(PACKAGES)
	$(SCRIPT)/signoff.ts

prove-presets: $(PACKAGES)
	$(SCRIPT)/prove-presets.ts

farm: $(PACKAGES)
	@sh scripts/install-tools.sh verilator ffmpeg slurmctld slurmd sbatch
	sh scripts/one-node-slurm.sh

simulator:
	@sh scripts/install-tools.sh verilator

tools:
	@sh scripts/install-tools.sh verilator iverilog ffmpeg sta liberty

test-tools:
	@sh scripts/install-tools.sh verilator iverilog ffmpeg --optional sta liberty gcc clang

$(PACKAGES): package-lock.json
	npm ci --no-audit --no-fund

clean:
	rm -rf build dist
