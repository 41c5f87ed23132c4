export type Side = "ours" | "theirs";

/** What the user calls the two versions. */
export type SideNames = Record<Side, string> & { base?: string };

export const SIDES = ["ours", "theirs"] as const;

export const LOOKS = {
  base: { colour: "#6b7280", style: "dotted" },
  ours: { colour: "#1f5fd6", style: "solid" },
  theirs: { colour: "#0c8a5a", style: "dashed" },
} as const;
