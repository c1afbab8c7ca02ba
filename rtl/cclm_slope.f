cclm_slope.v
