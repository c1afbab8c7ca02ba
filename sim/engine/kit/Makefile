# Runs every testbench in this folder, and fails unless each prints PASS and no error.
#   make                   in Icarus Verilog
#   make SIM=verilator     in Verilator 5, with the assertions
#   make SEED=7            with other stalls; 0 for none
#   make NAME              NAME_tb.v alone
SIM = icarus
SEED = 1
BLOCKS := $(patsubst %_tb.v,%,$(wildcard *_tb.v))

SOURCES = $(addprefix ../,$(shell cat ../$@.f)) $@_tb.v
BUILD_icarus = iverilog -g2005 -s $@_tb -o build/$@.vvp $(SOURCES)
RUN_icarus = vvp -n build/$@.vvp
# Verilator cannot build in a folder whose path has a space, so it builds in a temporary one.
TEMPORARY := $(if $(filter 1,$(words $(TMPDIR))),$(TMPDIR),/tmp)
BUILD_verilator = objects=$$(mktemp -d "$(TEMPORARY)/kit.XXXXXX") && trap 'rm -rf "$$objects"' EXIT && trap 'exit 1' HUP INT TERM && \
	verilator --binary -j 0 --assert --x-assign unique --x-initial unique --top-module $@_tb \
	--Mdir "$$objects" $(SOURCES) ../$@_sva.sv >build/$@.build.log && cp "$$objects/V$@_tb" build/
RUN_verilator = build/V$@_tb +verilator+rand+reset+2

ifndef RUN_$(SIM)
$(error SIM must be icarus or verilator)
endif

.PHONY: all clean $(BLOCKS)

all: $(BLOCKS)

$(BLOCKS):
	@mkdir -p build
	@$(BUILD_$(SIM))
	@$(RUN_$(SIM)) +seed=$(SEED) 2>&1 | tee build/$@.log
	@grep -q '^PASS' build/$@.log && ! grep -q '^ERROR: ' build/$@.log

clean:
	rm -rf build
