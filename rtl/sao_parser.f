sao_parser.v
