const DASHES = { solid: undefined, dashed: "6 3", dotted: "2 3", chain: "8 3 2 3", long: "15 3" };

/** A legend's piece of line. */
export function LineSample({ colour, style }: { colour: string; style: keyof typeof DASHES }) {
  return (
    <svg width={24} height={6} aria-hidden style={{ flex: "none" }}>
      <path d="M0 3h24" stroke={colour} strokeWidth={2.5} strokeDasharray={DASHES[style]} />
    </svg>
  );
}
