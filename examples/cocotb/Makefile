# Checks cabac-encoder against the golden model, from cocotb 2 in Icarus Verilog.
# To check an edited copy of the block, name its folder: make RTL=my_rtl
PELGATE ?= node ../../cli/pelgate.js
BUILD ?= build
RTL ?= $(BUILD)/rtl

SIM = icarus
SIM_BUILD = $(BUILD)/sim
COCOTB_TOPLEVEL = cabac_encoder
COCOTB_TEST_MODULES = test_cabac_encoder
COCOTB_RESULTS_FILE = $(BUILD)/results.xml
VERILOG_SOURCES = $(wildcard $(RTL)/cabac_encoder*.v)
export COCOTB_RANDOM_SEED ?= 1
export MODEL = $(PELGATE) model cabac --config $(RTL)/cabac_encoder.json

.PHONY: run
run: $(RTL)/cabac_encoder.json
	@rm -rf $(SIM_BUILD)
	$(MAKE) sim
	@echo "PASS: the bytes equal the model's"

$(BUILD)/rtl/cabac_encoder.json:
	$(PELGATE) gen cabac-encoder --out $(@D)

include $(shell cocotb-config --makefiles 2>/dev/null || echo cocotb-2-is-not-on-PATH)/Makefile.sim
