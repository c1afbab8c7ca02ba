cabac_context_store.v
cabac_context.v
