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

  /** Whether a box centred on x, y and turned by `angle` is inside the plot and clear of all that is taken. */
  isFree(x: number, y: number, width: number, height: number, angle = 0): boolean {
    return this.sweep(x, y, width, height, angle, false);
  }

  /** Takes a box whatever is there already. */
  reserve(x: number, y: number, width: number, height: number, angle = 0): void {
    this.sweep(x, y, width, height, angle, true);
  }

  /** Takes a level box if it is free. */
  claim(x: number, y: number, width: number, height: number): boolean {
    return this.isFree(x, y, width, height) && this.sweep(x, y, width, height, 0, true);
  }

  private sweep(x: number, y: number, width: number, height: number, angle: number, take: boolean): boolean {
    const { plot, taken, columns } = this;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const steps = Math.ceil(width / CELL);
    const lanes = Math.ceil(height / CELL);
    for (let step = 0; step <= steps; step++) {
      const along = (step / (steps || 1) - 0.5) * width;
      for (let lane = 0; lane <= lanes; lane++) {
        const across = (lane / (lanes || 1) - 0.5) * height;
        const px = x + along * cos - across * sin;
        const py = y + along * sin + across * cos;
        const inside = contains(plot, px, py);
        const cell = Math.floor((py - plot.top) / CELL) * columns + Math.floor((px - plot.left) / CELL);
        if (!take && (!inside || taken[cell])) return false;
        if (take && inside) taken[cell] = 1;
      }
    }
    return true;
  }
}
