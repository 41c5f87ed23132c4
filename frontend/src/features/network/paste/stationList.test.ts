import { expect, test } from "vitest";
import { postsOf } from "../edits/lines";
import { faultsOf, network, revised, train } from "../testing";
import { addLine, readStationList } from "./stationList";

const EMPTY = network("", {}, { lines: [] });
const USUAL = {
  stationTracks: 2,
  intervals: { crossing_interval: 60 },
  section: { tracks: 1, headway: 480 },
};

function pasted(text: string, before = EMPTY) {
  const after = revised(before, (revision) =>
    addLine(revision, "new", "New", readStationList(text, before), USUAL),
  );
  const line = after.lines.get("new")!;
  expect(faultsOf(after)).toEqual([]);
  return { after, stations: line.stations.map((id) => after.stations.get(id)!), posts: postsOf(after, line) };
}

test.each([
  ["a spreadsheet", "Upper Mill\t100\r\nLoop 12\t107,5\r\nLower\t120\r\n"],
  ["kilometres first", "100\tUpper Mill\n107.5\tLoop 12\n120\tLower"],
  ["plain text", "Upper Mill 100\n\n  Loop 12 107,5\nLower 120 km"],
  ["plain text, kilometres first", "km 100 Upper Mill\n107,5 Loop 12\n120 - Lower"],
  ["plain text with a header", "Station km\nUpper Mill 100\nLoop 12 107+500\nLower – 120"],
  ["aligned text", "Upper Mill   100\nLoop 12      107,5\nLower        120"],
  ["semicolons, descending", "Км;Станция\n120;Lower\n107,5;Loop 12\n100;Upper Mill"],
  ["commas of both kinds", "Upper Mill, 100\nLoop 12, 107,5\nLower, 120"],
  ["CSV", 'no,name,km\n1,"Upper Mill",100\n2,Loop 12,"107,5"\n3,Lower,120'],
  [
    "numbered rows with codes",
    "1\t900010\tUpper Mill\t100\n2\t900020\tLoop 12\t107,5\n3\t900030\tLower\t120",
  ],
  ["an empty first column", "\tUpper Mill\t100\n\tLoop 12\t107,5\n\tLower\t120"],
])("reads %s", (_, text) => {
  const { stations, posts } = pasted(text);
  expect(stations.map(({ name }) => name)).toEqual(["Upper Mill", "Loop 12", "Lower"]);
  expect(posts).toEqual([100_000, 107_500, 120_000]);
});

test.each(["", "Code\tName\tkm\tDistrict\tTracks\tType\n"])(
  "tells further columns, with the header %j",
  (header) => {
    const { stations } = pasted(
      `${header}UP\tUpper\t0\tNorth\t4\t\nML\tMill\t5\tNorth\t\thalt\nLP\tLoop\t9\tSouth\t\t\nLW\tLower\t20\tSouth\t3\thalt`,
    );
    expect(
      stations.map((each) =>
        [each.code, each.district, each.tracks?.length, each.halt, each.crossing_interval].join(),
      ),
    ).toEqual(["UP,North,4,,60", "ML,North,,true,", "LP,South,2,,60", "LW,South,3,,60"]);
  },
);

test("names the row of each fault", () => {
  const { entries } = readStationList(
    "A\t0\n\nB\tten\n\t12\nC\t15\nD\t160\nE\t17\nc\t18\nF\t\nG\t-1\nH\t30",
    EMPTY,
  );
  expect(entries.flatMap(({ number, fault }) => (fault ? `${number} ${fault}` : []))).toEqual([
    "3 “ten” is not a kilometre.",
    "4 No name.",
    "6 Out of order: row 7 is at km 17.",
    "8 The same station as in row 5.",
    "9 No kilometre.",
    "10 Type kilometres from 0 to 100000, such as 12.5.",
  ]);
});

test("a branch joins the network, and a halt that it leaves from becomes a station", () => {
  const { after, stations } = pasted("b 0\nQuarry 4", network("ABC", { AB: {}, BC: {}, B: { halt: true } }));
  expect([stations[0], after.stations.size]).toEqual([{ id: "B", name: "B" }, 4]);
});

test("new stations between two that are joined go into their section", () => {
  const before = network("AB", { AB: {} }, { trains: [train("A 08:00, B 08:10")] });
  const { after, posts } = pasted("A 0\nMill 2\nLoop 7\nB 10", before);
  expect(posts).toEqual([0, 2000, 7000, 10_000]);
  expect(after.trains.get("t")!.calls.map(({ arrival }) => arrival)).toEqual([
    "08:00",
    "08:02",
    "08:07",
    "08:10",
  ]);
});

test("a circular line ends where it starts", () => {
  const { after } = pasted("A 0\nB 2\nC 7\nA 10");
  expect([after.stations.size, after.sections.size]).toEqual([3, 3]);
});

test("coordinates are read under their headings, and a wrong one is marked", () => {
  const text = "Станция;км;Широта станции;Lon\nUpper;0;56,8;105.7\nLower;12;;";
  expect(pasted(text).stations.map(({ latitude, longitude }) => [latitude, longitude])).toEqual([
    [56.8, 105.7],
    [undefined, undefined],
  ]);
  expect(readStationList(text.replace("56,8", "96"), EMPTY).entries[0]!.fault).toContain("90");
});
