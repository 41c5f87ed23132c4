import type { GraphRow } from "./lanes";

export const ROW_HEIGHT = 30;
const STEP = 13;
const COLOURS = ["#285ea6", "#0c8a5a", "#7048e8", "#0b7285", "#7a5230"];

const x = (lane: number) => 7 + lane * STEP;

function Link({ from, to, top, bottom, lane }: Record<"from" | "to" | "top" | "bottom" | "lane", number>) {
  const middle = (top + bottom) / 2;
  return (
    <path
      d={`M${x(from)} ${top}C${x(from)} ${middle} ${x(to)} ${middle} ${x(to)} ${bottom}`}
      stroke={COLOURS[lane % COLOURS.length]}
    />
  );
}

/** One row's piece of the branch graph. A merge is a hollow dot. */
export function LaneCell({ row, lanes }: { row: GraphRow; lanes: number }) {
  const half = ROW_HEIGHT / 2;
  const colour = COLOURS[row.lane % COLOURS.length];
  return (
    <svg
      width={lanes * STEP + 2}
      height={ROW_HEIGHT}
      fill="none"
      strokeWidth={1.6}
      aria-hidden
      style={{ flex: "none", overflow: "visible" }}
    >
      {row.through.map((lane) => (
        <Link key={`through ${lane}`} lane={lane} from={lane} to={lane} top={0} bottom={ROW_HEIGHT + 1} />
      ))}
      {row.above.map((lane) => (
        <Link key={`above ${lane}`} lane={lane} from={lane} to={row.lane} top={0} bottom={half} />
      ))}
      {row.below.map((lane) => (
        <Link
          key={`below ${lane}`}
          lane={lane}
          from={row.lane}
          to={lane}
          top={half}
          bottom={ROW_HEIGHT + 1}
        />
      ))}
      <circle
        cx={x(row.lane)}
        cy={half}
        r={3.6}
        stroke={colour}
        fill={row.below.length > 1 ? "white" : colour}
      />
    </svg>
  );
}
