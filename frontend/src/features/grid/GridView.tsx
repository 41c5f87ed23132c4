import type { Conflict, Line } from "@/timetable/model";

export function GridView({ line }: { line: Line; conflicts: readonly Conflict[] }) {
  return line.name;
}
