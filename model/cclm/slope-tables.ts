/** H.266's divSigTable: the reciprocal of a normalised luma span, less its leading one. */
export const VVC_RECIPROCALS: readonly number[] = [0, 7, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1, 1, 1, 0];
