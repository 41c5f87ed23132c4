import { contains, type Rect } from "./viewport";

const CELL = 3;

/** Remembers which parts of the plot are written on, so that no two labels overlap. */
export class Space {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(private readonly plot: Rect) {
    this.columns = Math.ceil(plot.width / CELL) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(plot.height / CELL) + 1));
  }

  copy(): Space {
    const space = new Space(this.plot);
    space.taken.set(this.taken);
    return space;
  }

  /** Takes a box centred on x, y and turned by `angle`, if all of it is free and inside the plot. */
  claim(x: number, y: number, width: number, height: number, angle = 0): boolean {
    const cells = this.cells(x, y, width, height, angle, true);
    for (const cell of cells) this.taken[cell] = 1;
    return cells.length > 0;
  }

  /** Takes a box whatever is there already. */
  reserve(x: number, y: number, width: number, height: number, angle = 0): void {
    for (const cell of this.cells(x, y, width, height, angle, false)) this.taken[cell] = 1;
  }

  private cells(
    x: number,
    y: number,
    width: number,
    height: number,
    angle: number,
    strict: boolean,
  ): number[] {
    const { plot } = this;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [steps, lanes] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
    const cells: number[] = [];
    for (let step = 0; step <= steps; step++) {
      const along = (step / steps - 0.5) * width;
      for (let lane = 0; lane <= lanes; lane++) {
        const across = (lane / lanes - 0.5) * height;
        const px = x + along * cos - across * sin;
        const py = y + along * sin + across * cos;
        const inside = contains(plot, px, py);
        const cell = Math.floor((py - plot.top) / CELL) * this.columns + Math.floor((px - plot.left) / CELL);
        if (strict && (!inside || this.taken[cell])) return [];
        if (inside) cells.push(cell);
      }
    }
    return cells;
  }
}
