import { describe, expect, test } from "vitest";
import { conflict, sheet, train } from "@/features/graph/testing";
import type { Train } from "@/timetable/model";
import { formatTime, parseTime } from "@/timetable/times";
import { readBlock } from "@/ui/clipboard";
import { rowsOf } from "./cells";
import { readCellTime, textOf, writeBlock } from "./clipboard";
import { cleared, entered, entriesOf, Refusal } from "./edits";
import { contextOf, factsOf, nameOf } from "./facts";
import { inBookOrder, legsOf } from "./legs";

/** The table of both directions on A–B–C–D–E, with a column for each leg in the order given. */
function table(trains: Train[], { allArrivals = false, ripple = true } = {}) {
  const { timetable, line } = sheet("ABCDE", { AB: 10, BC: 10, CD: 10, DE: 30 }, { trains });
  const legs = trains.flatMap((each) => legsOf(line, each));
  const rows = rowsOf(line, legs, false, allArrivals);
  const cells = rows.map((row) => legs.map((leg) => ({ leg, row })));
  function told(edit: () => Train[]) {
    try {
      return edit().map(route);
    } catch (error) {
      if (error instanceof Refusal) return `${nameOf(timetable, error.cell)}: ${error.message}`;
      throw error;
    }
  }
  const edited = (text: string, row = 0, column = 0) =>
    entered(timetable, entriesOf(readBlock(text), legs.slice(column), rows.slice(row)), ripple);
  return {
    ...{ timetable, line, legs, cells, edited },
    column: (index: number) => cells.map((row) => textOf(row[index]!)),
    paste: (...where: Parameters<typeof edited>) => told(() => edited(...where)),
    clear: (...at: number[]) =>
      told(() =>
        cleared(
          timetable,
          at.map((row) => cells[row]![0]!),
        ),
      ),
  };
}

function route({ calls }: Train): string {
  return calls
    .map((call) => [call.station, ...new Set([call.arrival ?? [], call.departure ?? []].flat())].join(" "))
    .join(", ");
}

const stopping = train("A 10:00, B 10:10 10:15, C 10:25, D 10:35");
const shuttle = train("A 10:00, B 10:10, C 10:20 10:30, B 10:40, A 10:50");

describe("the layout", () => {
  test("a station has two rows only where a train stands", () => {
    expect(table([stopping]).column(0)).toEqual(["10:00", "10:10", "10:15", "10:25", "10:35", ""]);
  });

  test("a station that is visited twice shows each visit's own times, and each is edited alone", () => {
    const { column, paste } = table([shuttle], { ripple: false });
    expect(column(0)).toEqual(["10:00", "10:10", "10:20", "", ""]);
    expect(column(1)).toEqual(["10:50", "10:40", "10:30", "", ""]);
    expect(paste("1042", 1, 1)).toEqual(["A 10:00, B 10:10, C 10:20 10:30, B 10:42, A 10:50"]);
    expect(paste("1032", 2, 1)).toEqual(["A 10:00, B 10:10, C 10:20 10:32, B 10:40, A 10:50"]);
  });

  test("a train round a circle fills one column", () => {
    const { line } = sheet("ABCA", { AB: 1, BC: 1, CA: 1 });
    const legs = legsOf(line, train("A 10:00, B 10:10, C 10:20, A 10:30"));
    expect(legs.map(({ calls }) => [...calls.keys()])).toEqual([[0, 1, 2, 3]]);
  });

  test("a train that joins on the way stands among those that pass there then", () => {
    const trains = ["A 10:00, B 11:00, C 12:00", "A 10:30, B 11:30, C 12:30", "B 11:15, C 12:15"];
    const { legs, line } = table(trains.map((each, id) => train(each, { id: `${id}` })));
    expect(inBookOrder(legs, line).map((leg) => leg.train.id)).toEqual(["0", "2", "1"]);
  });

  test("a conflict marks the run that has it, and a change the times that differ", () => {
    const { timetable, cells, edited } = table([shuttle]);
    const change = {
      collection: "trains",
      id: "t",
      before: edited("1055", 0, 1)[0]!,
      after: shuttle,
    } as const;
    const context = contextOf(timetable, [change], [conflict("CB", parseTime("10:35"))]);
    const facts = cells.flat().flatMap((cell) => factsOf(context, cell) ?? []);
    expect(facts.filter(({ conflicts }) => conflicts.length).map(({ time }) => formatTime(time))).toEqual([
      "10:40",
      "10:30",
    ]);
    expect(facts.flatMap(({ change }) => change ?? [])).toEqual([{ was: parseTime("10:55") }]);
  });
});

describe("typing", () => {
  test("later times follow, or stay", () => {
    expect(table([stopping]).paste("10.17", 2)).toEqual(["A 10:00, B 10:10 10:17, C 10:27, D 10:37"]);
    const alone = table([stopping], { ripple: false });
    expect(alone.paste("1023", 3)).toEqual(["A 10:00, B 10:10 10:15, C 10:23, D 10:35"]);
    expect(alone.paste("1040", 3)).toBe("2001 at C: It would reach D at 10:35, before it leaves C at 10:40.");
  });

  test("a pass moves, unless its departure is typed after its arrival", () => {
    const { timetable, cells, paste } = table([stopping], { allArrivals: true });
    expect(paste("1027", 5)).toEqual(["A 10:00, B 10:10 10:15, C 10:27, D 10:37"]);
    const entry = { ...cells[5]![0]!, text: "1027", followsArrival: true };
    expect(entered(timetable, [entry], true).map(route)).toEqual([
      "A 10:00, B 10:10 10:15, C 10:25 10:27, D 10:37",
    ]);
  });

  test("beyond an end extends the train, and the times between are estimated", () => {
    const { paste, edited } = table([train("B 10:00, C 10:10")]);
    expect(paste("1131", 4)).toEqual(["B 10:00, C 10:10 10:11, D 10:31, E 11:31"]);
    expect(edited("1131", 4)[0]!.calls.map((call) => call.estimated ?? false)).toEqual([
      false,
      false,
      true,
      false,
    ]);
    expect(paste("0945")).toEqual(["A 09:45, B 09:59 10:00, C 10:10"]);
    expect(paste("1005", 4)).toMatch(/^2001 at E: It would reach E at 10:05/);
    expect(paste("1005")).toMatch(/^2001 at A: It would leave B at 10:00/);
  });

  test("a start takes an arrival, which moves nothing else, and loses it again", () => {
    const { edited, paste } = table([train("A 10:00, B 10:10")], { allArrivals: true });
    expect(paste("0950")).toEqual(["A 09:50 10:00, B 10:10"]);
    const standing = table(edited("0950"));
    expect(standing.paste("0955")).toEqual(["A 09:55 10:00, B 10:10"]);
    expect(standing.clear(0)).toEqual(["A 10:00, B 10:10"]);
  });

  test("deleting cuts off ends, and nothing else", () => {
    const { clear } = table([stopping]);
    expect(clear(0)).toEqual(["B 10:15, C 10:25, D 10:35"]);
    expect(clear(3, 4, 5)).toEqual(["A 10:00, B 10:10"]);
    expect(clear(3)).toMatch(/^2001 at C: Only the ends/);
    expect(clear(0, 1, 2, 3)).toMatch(/needs two stations/);
  });
});

describe("pasting", () => {
  const other = train("A 11:00, B 11:10, C 11:20", { id: "u", number: "2003" });

  test("Excel's text is split into cells", () => {
    expect(readBlock('1\t"a\t""b""\r\nc"\r\n\t 2 \r\n')).toEqual([
      ["1", 'a\t"b"\nc'],
      ["", "2"],
    ]);
    expect(readBlock("1\n\n")).toEqual([["1"], [""]]);
  });

  test.each([
    ["14:35:00", "14:35"],
    ["2:35 PM", "14:35"],
    ["2:35:10\u202fp.m.", "14:35:10"],
    ["12:05 PM", "12:05"],
    ["12:05 AM", "24:05"],
    ["25:10:00", "25:10"],
    ["1/1/1900 1:10:00 AM", "25:10"],
    ["01:10 +1", "25:10"],
    ["0,607638889", "14:35"],
    ["835", "08:35"],
    ["14:35 PM", null],
    ["14.3", null],
  ])("%s is %s", (text, time) => {
    expect(readCellTime(text, parseTime("15:00"))).toBe(time && parseTime(time));
  });

  test("a column runs on past midnight, however far it moves the train", () => {
    expect(table([stopping]).paste("9:50 PM\r\n11:58 PM\r\n12:03 AM\r\n0:20\r\n0:30\r\n")).toEqual([
      "A 21:50, B 23:58 24:03, C 24:20, D 24:30",
    ]);
  });

  test("a block changes each train; a blank keeps a pass a pass, and a heading is left out", () => {
    const block = "2001\t2003\n10:01\t\n10:11\t–\n10:15\t11:12\n\t11:22\n\t11:40\n";
    expect(table([stopping, other], { ripple: false }).paste(block)).toEqual([
      "A 10:01, B 10:11 10:15, C 10:25, D 10:35",
      "A 11:00, B 11:12, C 11:22, D 11:40",
    ]);
  });

  test("one bad cell refuses the whole block, and is named", () => {
    const { paste } = table([stopping, other]);
    expect(paste("10:01\t11:01\n10:11\tsoon")).toMatch(/^2003, arrival at B: “soon” is not a time/);
    expect(paste("10:01\t11:01\n10:11\t10:50")).toMatch(/^2003, arrival at B: It would reach B/);
    expect(paste("11:01\t12:01", 0, 1)).toMatch(/last column, and “12:01”/);
    expect(paste("11:01\n12:01", 5)).toMatch(/last row/);
  });

  test.each([true, false])(
    "any block that is copied and pasted back changes nothing (ripple %s)",
    (ripple) => {
      const night = train("E -00:10, D 00:05:30 14:00, C 24:10, B 49:00 49:30", { id: "n" });
      night.calls[2]!.estimated = true;
      for (const allArrivals of [true, false]) {
        const { cells, paste } = table([stopping, { ...shuttle, id: "s" }, night], { ripple, allArrivals });
        for (const top of cells.keys()) {
          for (let bottom = top + 1; bottom <= cells.length; bottom++) {
            for (const [left, right] of [
              [0, 4],
              [2, 3],
              [3, 4],
            ]) {
              const text = writeBlock(cells.slice(top, bottom).map((row) => row.slice(left, right)));
              expect(paste(text, top, left)).toEqual([]);
            }
          }
        }
      }
    },
  );
});
