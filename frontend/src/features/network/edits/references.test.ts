import { expect, test } from "vitest";
import { pastedEntries } from "../sheet/columns";
import { network, revised, train } from "../testing";
import { removeCalendar, removeCategory } from "./catalogues";
import { removeStation } from "./removing";
import { addRequests } from "./requests";
import type { Revision } from "./revision";
import { removeTrack } from "./stations";

const places = { AB: {}, BC: {}, B: { tracks: [{ id: "1" }, { id: "2" }] } };
const request = { number: "1", category: "freight", from: "A", to: "C", earliest: "06:00", latest: "07:00" };

test.each<[string, (revision: Revision) => void]>([
  ["a request's category", (revision) => addRequests(revision, { ...request, category: "gone" }, 1, 0)],
  ["a request's calendar", (revision) => addRequests(revision, { ...request, calendar: "gone" }, 1, 0)],
  ["a request's stop", (revision) => addRequests(revision, { ...request, dwells: { gone: 60 } }, 1, 0)],
  ["another category", (revision) => removeCategory(revision, "freight", "gone")],
  ["another calendar", (revision) => removeCalendar(revision, "mondays", "gone")],
  ["another track", (revision) => removeTrack(revision, "B", "1", "gone")],
])("an open form cannot name %s that a neighbour has deleted", (_, edit) => {
  const trains = [train("A 08:00, B 08:10", { calendar: "mondays" })];
  expect(() => revised(network("ABC", places, { trains }), edit)).toThrow("deleted");
});

test("where a train goes with its station, its replacement replaces what it replaced", () => {
  const trains = [
    train("A 08:00, B 08:10, C 08:20", { id: "usual" }),
    train("A 08:00, B 08:10", { id: "short", replaces: "usual" }),
    train("B 08:15, C 08:25", { id: "late", replaces: "short" }),
  ];
  const after = revised(network("ABC", places, { trains }), (revision) => removeStation(revision, "A"));
  expect(after.trains.get("late")!.replaces).toBe("usual");
});

test("a cell that a spreadsheet put in quotes is pasted without them", () => {
  const column = { title: "Name", width: 0, text: () => "" };
  const entries = pastedEntries('"Halt ""12"""\r\nNiya\r\n', ["A", "B"], [column]);
  expect(entries.map(({ text }) => text)).toEqual(['Halt "12"', "Niya"]);
});

test("a request loses its pins at a station that is deleted", () => {
  const kept = { station: "C", arrival: "07:30" };
  const requests = [{ ...request, id: "1", pins: [{ station: "B", departure: "07:00" }, kept] }];
  const after = revised(network("ABC", places, { requests }), (revision) => removeStation(revision, "B"));
  expect(after.requests.get("1")!.pins).toEqual([kept]);
});
