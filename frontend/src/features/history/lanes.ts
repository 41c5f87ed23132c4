/** Lays commits out as a branch graph: one row each, newest first, children before parents. */

interface Commit {
  id: string;
  parents: readonly string[];
}

export interface GraphRow {
  /** The lane of the commit's dot. */
  lane: number;
  /** Lanes that pass by from the row above to the row below. */
  through: number[];
  /** Lanes that come down from its children and end at the dot. */
  above: number[];
  /** Lanes that leave the dot for its parents. */
  below: number[];
}

/** `trunk` is the trunk's head: it and its first parents keep to lane 0. */
export function layOut(commits: readonly Commit[], trunk: string): GraphRow[] {
  // For each lane, the commit that it is on its way to. Lane 0 is held for the trunk until that starts.
  const lanes: (string | null)[] = [null];
  let trunkWaits = commits.some(({ id }) => id === trunk);
  const freeLane = () => {
    const lane = lanes.indexOf(null, trunkWaits ? 1 : 0);
    return lane >= 0 ? lane : lanes.push(null) - 1;
  };
  return commits.map(({ id, parents }) => {
    const above = lanes.flatMap((target, lane) => (target === id ? [lane] : []));
    const through = lanes.flatMap((target, lane) => (target !== null && target !== id ? [lane] : []));
    const lane = id === trunk ? 0 : (above[0] ?? freeLane());
    if (id === trunk) trunkWaits = false;
    for (const ended of above) lanes[ended] = null;
    const below = parents.map((parent, index) => {
      const onward = index === 0 ? lane : lanes.includes(parent) ? lanes.indexOf(parent) : freeLane();
      lanes[onward] = parent;
      return onward;
    });
    return { lane, through, above, below };
  });
}
