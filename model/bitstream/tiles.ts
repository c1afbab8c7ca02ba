/** In CTUs. `right` and `bottom` are just outside. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const contains = ({ left, top, right, bottom }: Rectangle, x: number, y: number): boolean =>
  x >= left && x < right && y >= top && y < bottom;

/** The edges of things of these sizes that lie side by side from `start`. */
export function edgesOf(sizes: readonly number[], start = 0): number[] {
  let edge = start;
  return [start, ...sizes.map((size) => (edge += size))];
}

/** A picture's tiles, numbered in raster order. */
export class TileGrid {
  readonly columns: number;
  readonly rows: number;
  readonly count: number;

  constructor(
    private readonly columnEdges: readonly number[],
    private readonly rowEdges: readonly number[],
  ) {
    [this.columns, this.rows] = [columnEdges.length - 1, rowEdges.length - 1];
    this.count = this.columns * this.rows;
  }

  /** The CTUs of a tile, or of several to the right and below. */
  area(tile: number, across = 1, down = 1): Rectangle {
    const column = tile % this.columns;
    const row = Math.floor(tile / this.columns);
    const { columnEdges, rowEdges } = this;
    return {
      left: columnEdges[column],
      top: rowEdges[row],
      right: columnEdges[column + across],
      bottom: rowEdges[row + down],
    };
  }

  /** An area's part of each tile that it touches. */
  cut({ left, top, right, bottom }: Rectangle): Rectangle[] {
    const inside = (edges: readonly number[], from: number, to: number): number[] => [
      from,
      ...edges.filter((edge) => edge > from && edge < to),
      to,
    ];
    const across = inside(this.columnEdges, left, right);
    const down = inside(this.rowEdges, top, bottom);
    return down.slice(1).flatMap((_, row) =>
      across.slice(1).map((_, column) => ({
        left: across[column],
        top: down[row],
        right: across[column + 1],
        bottom: down[row + 1],
      })),
    );
  }

  tileAt(x: number, y: number): number {
    return (
      this.rowEdges.findLastIndex((edge) => edge <= y) * this.columns +
      this.columnEdges.findLastIndex((edge) => edge <= x)
    );
  }
}
