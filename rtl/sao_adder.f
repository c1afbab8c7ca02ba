sao_adder_edge.v
sao_adder.v
