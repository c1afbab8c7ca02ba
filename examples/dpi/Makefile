# Checks cclm-slope against the golden model, from SystemVerilog in Verilator.
# To check an edited copy of the block, name its folder: make RTL=my_rtl
PELGATE ?= node ../../cli/pelgate.js
BUILD ?= build
RTL ?= $(BUILD)/rtl

.PHONY: run
run: $(RTL)/cclm_slope.json
	verilator --binary --timing -j 0 --top-module cclm_slope_tb --Mdir $(BUILD)/obj -MAKEFLAGS -s \
	  -F $(RTL)/cclm_slope.f cclm_slope_tb.sv $(abspath pelgate_model.cpp)
	$(BUILD)/obj/Vcclm_slope_tb '+model=$(PELGATE) model cclm-slope --config $<'

$(BUILD)/rtl/cclm_slope.json:
	$(PELGATE) gen cclm-slope --set scheme=vvc --out $(@D)
