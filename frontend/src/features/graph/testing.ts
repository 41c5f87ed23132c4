/** Small invented timetables for the graph's tests. */
import type { Conflict, Document, Train } from "@/timetable/model";
import { fromDocument } from "@/timetable/timetable";
import { axisOf } from "./scene/axis";
import { Day } from "./scene/days";

/** `sheet("ABC", { AB: 10, BC: null })` is the line A–B–C, with lengths in kilometres. */
export function sheet(
  stations: string,
  lengths: Record<string, number | null>,
  parts: Partial<Document> = {},
) {
  const line = { id: "main", name: "Main", stations: [...stations] };
  const timetable = fromDocument({
    format: "nitka/1",
    name: "Test",
    timezone: "UTC",
    period: { first: "2027-06-07", last: "2027-06-20" },
    calendars: [{ id: "mondays", weekdays: ["mon"] }],
    stations: [...new Set(stations + Object.keys(lengths).join(""))].map((id) => ({ id, name: id })),
    sections: Object.entries(lengths).map(([id, km]) => ({
      id,
      from: id[0]!,
      to: id[1]!,
      length: km && km * 1000,
    })),
    ...parts,
  });
  return { timetable, line, axis: axisOf(timetable, line), day: new Day(null) };
}

/** `train("A 08:00, B 08:10 08:15, C 08:30")`. */
export function train(route: string, more: Partial<Train> = {}): Train {
  const calls = route.split(", ").map((call) => {
    const [station = "", arrival, departure = arrival] = call.split(" ");
    return { station, arrival, departure };
  });
  return { id: "t", number: "2001", category: "freight", calls, ...more };
}

/** `place` is a station or the two ends of a section. */
export function conflict(place: string, time: number, more: Partial<Conflict> = {}): Conflict {
  return {
    id: `${place}${time}`,
    rule: "following",
    place,
    place_kind: place.length === 1 ? "station" : "section",
    trains: ["t"],
    severity: "error",
    message: "",
    spot: { time, from_station: place[0]!, to_station: place.at(-1)!, share: 0.25 },
    shortfall: 60,
    first_date: null,
    date_count: null,
    ...more,
  };
}
