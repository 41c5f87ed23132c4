/** How finely the time axis is divided at a given scale. */

export const HOUR = 3600;

/** The finest of `steps` whose marks are at least `pixels` apart. */
export function stepFor(perSecond: number, pixels: number, steps: readonly number[]): number {
  return steps.find((step) => step * perSecond >= pixels) ?? steps.at(-1)!;
}

export function* multiples(step: number, start: number, end: number): Generator<number> {
  for (let time = Math.ceil(start / step) * step; time <= end; time += step) yield time;
}
