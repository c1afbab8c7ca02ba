# SPDX-License-Identifier: MIT
# For out-of-context synthesis. The period is in nanoseconds.
create_clock -name clk -period 5.0 [get_ports clk_i]
