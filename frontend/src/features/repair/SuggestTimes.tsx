import type { Change, Possession } from "@/timetable/model";

interface Props {
  /** It need not be saved. */
  possession: Possession;
  /** What else it needs that is not saved, such as its calendar. */
  changes?: readonly Change[];
  /** An icon, for a table's row. */
  compact?: boolean;
  onUse: (times: Pick<Possession, "start" | "end">) => void;
}

export const SuggestTimes: (props: Props) => null = () => null;
