cabac_decoder_store.v
cabac_decoder.v
