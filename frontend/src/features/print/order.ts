import type { Schemas } from "@/api/client";
import { runsOn } from "@/timetable/calendars";
import { runsOnLine } from "@/timetable/lines";
import type { Line } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";

export type Order = Schemas["SheetOrder"];
export type Kind = NonNullable<Order["kind"]>;
export type Paper = NonNullable<Order["paper"]>;
export type Orientation = NonNullable<Order["orientation"]>;

export const KINDS: readonly Kind[] = ["graph", "trains", "station"];
export const PAPERS: readonly Paper[] = ["A4", "A3", "A2", "A1", "A0"];

/** How the paper is used. It is remembered from one print to the next. */
export interface Setup {
  graph: { paper: Paper; orientation: Orientation };
  tables: { paper: Paper; orientation: Orientation };
  monochrome: boolean;
}

export const USUAL_SETUP: Setup = {
  graph: { paper: "A3", orientation: "landscape" },
  tables: { paper: "A4", orientation: "portrait" },
  monochrome: false,
};

/** What to print. Null leaves a number to the server, and stands for all dates. */
export interface Choices {
  kind: Kind;
  line: Line;
  date: string | null;
  /** None stands for all. */
  categories: string[];
  startHour: number;
  hours: number;
  hoursPerPage: number | null;
  stationsPerPage: number | null;
  oddDown: boolean;
  /** Null for all that fit the line, the date and the categories. */
  trains: string[] | null;
  station: string | null;
  passengerStops: boolean;
}

export function paperKey(kind: Kind): "graph" | "tables" {
  return kind === "graph" ? "graph" : "tables";
}

export function trainsOfLine(timetable: Timetable, { line, date, categories }: Choices): string[] {
  return [...timetable.trains.values()]
    .filter(
      (train) =>
        runsOnLine(train, line) &&
        (categories.length === 0 || categories.includes(train.category)) &&
        (!date || runsOn(timetable, train, date)),
    )
    .map(({ id }) => id);
}

/** Only what bears on its kind, so that a choice made for another kind cannot spoil it. */
export function orderOf(timetable: Timetable, choices: Choices, setup: Setup): Order {
  const { kind, date } = choices;
  const common = { kind, date, ...setup[paperKey(kind)] };
  const categories = choices.categories.length > 0 ? choices.categories : null;
  if (kind === "trains") return { ...common, trains: choices.trains ?? trainsOfLine(timetable, choices) };
  if (kind === "station")
    return { ...common, categories, station: choices.station, passenger_stops: choices.passengerStops };
  return {
    ...common,
    categories,
    line: choices.line.id,
    start_hour: choices.startHour,
    hours: choices.hours,
    hours_per_page: choices.hoursPerPage,
    stations_per_page: choices.stationsPerPage,
    odd_down: choices.oddDown,
    monochrome: setup.monochrome,
  };
}
