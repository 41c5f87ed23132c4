import type { Conflict, Line } from "@/timetable/model";

export function TracksView({ line }: { line: Line; conflicts: readonly Conflict[] }) {
  return line.name;
}
