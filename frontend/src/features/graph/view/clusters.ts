import type { Mark, MarkKind } from "../scene/marks";
import { contains, type Point, type Projection } from "./viewport";

/** Marks too close to draw apart. It takes the place and the kind of the first, which is the gravest. */
export interface Cluster extends Point {
  marks: [Mark, ...Mark[]];
  kind: MarkKind;
  active: boolean;
}

const LEAST_APART = 20;
const MOST_APART = 110;
/** Square pixels of plot for each cluster, at the least. */
const ROOM = 9000;

/** Spreads clusters wider until they are few enough for the trains to show. The active conflict stands alone. */
export function clustersOf(marks: readonly Mark[], projection: Projection, active: string | null): Cluster[] {
  const { plot } = projection;
  const singles: Cluster[] = [];
  const actives: Cluster[] = [];
  for (const mark of marks) {
    const [x, y] = [projection.x(mark.time), projection.y(mark.position)];
    if (!contains(plot, x, y, 0.5)) continue;
    const isActive = mark.conflict.id === active;
    (isActive ? actives : singles).push({ x, y, marks: [mark], kind: mark.kind, active: isActive });
  }
  const early = singles.filter(({ kind }) => kind === "early");
  const real = singles.filter(({ kind }) => kind !== "early");
  const most = Math.max(12, (plot.width * plot.height) / ROOM);
  return [...thinned(real, most), ...thinned(early, most), ...actives];
}

function thinned(singles: Cluster[], most: number): Cluster[] {
  let clusters = merged(singles, LEAST_APART);
  for (let apart = 36; clusters.length > most && apart <= MOST_APART; apart *= 1.4) {
    clusters = merged(clusters, apart);
  }
  return clusters;
}

function merged(clusters: Cluster[], apart: number): Cluster[] {
  const kept: Cluster[] = [];
  // A cell is as wide as the least distance, so it holds one cluster and only its eight neighbours matter.
  const cells = new Map<number, Cluster>();
  const STRIDE = 4096;
  const AROUND = [0, -1, 1, -STRIDE, STRIDE, -STRIDE - 1, -STRIDE + 1, STRIDE - 1, STRIDE + 1];
  for (const cluster of clusters) {
    const cell = Math.floor(cluster.y / apart) * STRIDE + Math.floor(cluster.x / apart);
    let host: Cluster | undefined;
    for (const step of AROUND) {
      const other = cells.get(cell + step);
      if (other && Math.abs(other.x - cluster.x) <= apart && Math.abs(other.y - cluster.y) <= apart) {
        host = other;
        break;
      }
    }
    if (host) {
      for (const mark of cluster.marks) host.marks.push(mark);
    } else {
      cells.set(cell, cluster);
      kept.push(cluster);
    }
  }
  return kept;
}
