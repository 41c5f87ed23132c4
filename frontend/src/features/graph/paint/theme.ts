import { PROBLEM_COLOURS } from "@/timetable/colours";

export const COLOURS = {
  paper: "#fdfdfc",
  margin: "#f8f8f6",
  border: "#dcdad5",
  otherDay: "rgba(70, 80, 110, 0.07)",
  midnight: "#a9a7a1",
  hour: "#dddbd6",
  halfHour: "#eae8e4",
  tenMinutes: "#f0efec",
  minute: "#f6f5f3",
  majorStation: "#cfcdc7",
  station: "#e4e2de",
  minorStation: "#efeeeb",
  ink: "#26241f",
  text: "#4a4740",
  quiet: "#75716a",
  track: "#5c5951",
  unsureTrack: "#aaa69e",
  possession: "#7b7163",
  selection: "#2f8cff",
  lasso: "rgba(47, 140, 255, 0.08)",
  room: "#1c64c4",
  openStation: "rgba(120, 110, 80, 0.07)",
  ...PROBLEM_COLOURS,
  warningInk: "#7a4d00",
  white: "#ffffff",
} as const;

const FAMILY = '"Narrow Hyphen", "Inter Variable", Inter, system-ui, sans-serif';

export const FONTS = {
  station: `400 11.5px ${FAMILY}`,
  majorStation: `600 11.5px ${FAMILY}`,
  hour: `600 11px ${FAMILY}`,
  small: `400 10px ${FAMILY}`,
  number: `600 10px ${FAMILY}`,
  tag: `600 10.5px ${FAMILY}`,
  digits: `500 9px ${FAMILY}`,
} as const;

export const DASHES = {
  solid: [],
  dashed: [7, 5],
  dotted: [0.5, 4.5],
  chain: [9, 4, 0.5, 4],
  long: [18, 5],
} as const;
