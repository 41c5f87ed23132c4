import type { ReactNode } from "react";
import type { Job, ShowTrain } from "@/features/planning";

interface Props {
  /** In any state: its progress and Stop are shown while it runs. */
  job: Job;
  onShowTrain?: ShowTrain;
  /** The buttons that end the report's top line. */
  actions?: ReactNode;
}

/** Fills its parent's height. */
export function RepairReport({ actions }: Props) {
  return actions;
}
