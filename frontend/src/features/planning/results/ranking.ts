interface Figures {
  laid: number;
  travel_time: number;
}

/** Those with the most paths and, among them, the least travel time. None unless there are two to compare. */
export function bestOf<T extends Figures>(proposals: readonly T[]): T[] {
  const [best, second] = proposals.toSorted((a, b) => b.laid - a.laid || a.travel_time - b.travel_time);
  if (!best?.laid || !second) return [];
  return proposals.filter(({ laid, travel_time }) => laid === best.laid && travel_time === best.travel_time);
}
