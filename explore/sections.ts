// Tables that the terminal and the pages both show.

export interface Column<Row> {
  readonly head: string;
  /** A column of figures stands to the right. */
  readonly isFigure?: boolean;
  text(row: Row): string;
}

export interface Section<Row> {
  readonly title: string;
  readonly note: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}

export const withDecimals = (value: number, decimals: number): string =>
  value.toLocaleString('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: 'negative',
  });

/** A figure that was not measured is a dash. */
export const figureColumn = <Row>(
  head: string,
  decimals: number,
  valueOf: (row: Row) => number | null,
): Column<Row> => ({
  head,
  isFigure: true,
  text(row) {
    const value = valueOf(row);
    return value === null ? '-' : withDecimals(value, decimals);
  },
});
