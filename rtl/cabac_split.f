cabac_split.v
