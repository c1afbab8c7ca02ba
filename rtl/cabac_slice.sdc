# SPDX-License-Identifier: MIT
# Times are in nanoseconds. Ports have no delay: put in the budgets of the logic around the block.
create_clock -name clk -period 10.0 [get_ports clk_i]
set_input_delay 0 -clock clk [all_inputs]
set_output_delay 0 -clock clk [all_outputs]
