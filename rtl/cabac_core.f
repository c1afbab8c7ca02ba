cabac_core_store.v
cabac_core_decoder.v
cabac_core_signed.v
cabac_core_residual.v
cabac_core_split.v
cabac_core_sao_parser.v
cabac_core.v
