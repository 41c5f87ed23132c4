/** A small invented railway for the tests of this folder. */
import type { Call, Document, Train } from "./model";
import { fromDocument } from "./timetable";

const norms = { forward: { pure: 600, start: 120, stop: 60 }, backward: { pure: 720, start: 120, stop: 60 } };

/**
 * A ─ B ─ C ─ D    Sections are 10 km long. BE and ED have no norms, and Z is joined to nothing.
 *      ╲_ E _╱     Track 1 is short and has no platform.
 */
export function railway(trains: Train[] = [], parts: Partial<Document> = {}) {
  const tracks = [{ id: "1", length: 500, platform: false }, { id: "2" }, { id: "3" }];
  return fromDocument({
    format: "nitka/1",
    name: "Test",
    timezone: "UTC",
    period: { first: "2027-06-07", last: "2027-06-20" },
    calendars: (["mon", "tue"] as const).map((day) => ({ id: day, weekdays: [day] })),
    categories: [
      { id: "freight", name: "Freight", kind: "freight", numbers: [{ first: 2001, last: 2006 }] },
      { id: "passenger", name: "Passenger", kind: "passenger" },
    ],
    stations: [..."ABCDEZ"].map((id) => ({ id, name: id, tracks })),
    sections: ["AB", "BC", "CD", "BE", "ED"].map((id) => ({
      id,
      from: id[0]!,
      to: id[1]!,
      length: id === "ED" ? 15_000 : 10_000,
      running_times: id.includes("E") ? undefined : { freight: norms, passenger: norms },
    })),
    trains,
    ...parts,
  });
}

/** `run("1", "A 08:00, B 08:13-08:15, C 08:28")`; `calls` adds fields to the calls, by index. */
export function run(
  id: string,
  route: string,
  more: Partial<Train> = {},
  calls: Record<number, Partial<Call>> = {},
): Train {
  const stops = route.split(", ");
  return {
    id,
    number: id,
    category: "freight",
    calls: stops.map((stop, index) => {
      const [station = "", arrival, departure = arrival] = stop.split(/[ -]/);
      return {
        station,
        ...(index > 0 && { arrival }),
        ...(index < stops.length - 1 && { departure }),
        ...calls[index],
      };
    }),
    ...more,
  };
}

/** The inverse of `run`. */
export function routeOf({ calls }: Pick<Train, "calls">): string {
  const times = ({ arrival, departure }: Call) =>
    [...new Set([arrival, departure])].filter(Boolean).join("-");
  return calls.map((call) => `${call.station} ${times(call)}`).join(", ");
}
