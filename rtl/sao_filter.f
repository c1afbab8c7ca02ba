sao_filter_edge.v
sao_filter_adder.v
sao_filter.v
