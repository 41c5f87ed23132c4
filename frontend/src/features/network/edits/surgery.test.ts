/** Inserting and removing stations. */
import { describe, expect, test } from "vitest";
import type { Call, Train } from "@/timetable/model";
import { leastRunning, normAfter, normOf, stopsAt } from "@/timetable/norms";
import { arrivalOf, departureOf, formatTime } from "@/timetable/times";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { faultsOf, network, revised, train } from "../testing";
import { attempt } from "../words";
import { insertStation } from "./inserting";
import { removeStation } from "./removing";

const insert = (timetable: Timetable, from: string, to: string, share: number, id = "X", halt = false) =>
  revised(timetable, (revision) => insertStation(revision, { id, name: id, halt }, from, to, share));
const remove = (timetable: Timetable, id: string) =>
  revised(timetable, (revision) => removeStation(revision, id));
const route = (timetable: Timetable, id = "t") =>
  timetable.trains
    .get(id)
    ?.calls.map(({ station, arrival, departure }) =>
      [station, ...new Set([arrival, departure].filter(Boolean))].join(" "),
    )
    .join(", ");

const NORMS = {
  freight: { forward: { pure: 600, start: 120, stop: 60 }, backward: { pure: 800, stop: 60 } },
};

describe("inserting", () => {
  const before = network(
    "AB",
    { AB: { running_times: NORMS }, A: { sides: { B: { crossing_interval: 60 } } } },
    {
      trains: [train("A 08:00, B 08:13"), train("B 09:00, A 09:20", { id: "back" })],
      possessions: [{ id: "slow", section: "AB", start: "01:00", end: "02:00", extra_time: 240 }],
      cancellations: [{ id: "lifted", possession: "slow", calendar: "mondays" }],
    },
  );

  test.each([
    ["A", "B", 0.25],
    ["B", "A", 0.75],
  ])("splits the length and the norms, measured from %s", (from, to, share) => {
    const after = insert(before, from, to, share);
    expect(sectionBetween(after, "A", "X")?.length).toBe(2500);
    expect(normOf(after, "freight", "X", "B")).toEqual({ pure: 450, start: 120, stop: 60 });
    expect(route(after)).toBe("A 08:00, X 08:04:30, B 08:13");
    expect(route(after, "back")).toBe("B 09:00, X 09:14:15, A 09:20");
    expect(after.trains.get("t")!.calls[1]!.estimated).toBe(true);
    expect(after.stations.get("A")!.sides).toEqual({ X: { crossing_interval: 60 } });
    expect([...after.possessions.values()].map(({ extra_time }) => extra_time)).toEqual([60, 180]);
    expect(after.cancellations.size).toBe(2);
  });

  test("is undone by removing the station", () => {
    expect(remove(insert(before, "A", "B", 0.37), "X")).toEqual(before);
  });

  test("keeps coupled trains together though their norms differ", () => {
    const follower = train("A 08:00, B 08:13", { id: "u", category: "fast" });
    follower.calls[0]!.coupled_to = "t";
    const trains = [train("A 08:00, B 08:13"), follower];
    const after = insert(network("AB", { AB: { running_times: NORMS } }, { trains }), "A", "B", 0.5);
    expect(route(after, "u")).toBe(route(after));
    expect(after.trains.get("u")!.calls[1]!.coupled_to).toBe("t");
  });
});

describe("removing", () => {
  test("trims, joins or deletes each train, and drops what named the station", () => {
    const after = remove(
      network(
        "ABCD",
        { AB: {}, BC: {}, CD: {} },
        {
          trains: [
            train("A 08:00, B 08:10 08:15, C 08:30"),
            train("D 08:00, C 08:10 08:12, B 08:20", { id: "ends", turns_into: { train: "starts" } }),
            train("B 09:00, C 09:10 09:12, D 09:20", { id: "starts", replaces: "short" }),
            train("D 10:00, C 10:10, B 10:20 10:30, C 10:40, D 10:50", { id: "turns" }),
            train("A 11:00, B 11:10", { id: "short" }),
          ],
          cancellations: [{ id: "c", train: "short", calendar: "mondays" }],
          requests: [
            {
              id: "from",
              number: "1",
              category: "freight",
              from: "B",
              to: "D",
              earliest: "01:00",
              latest: "02:00",
            },
            {
              id: "via",
              number: "3",
              category: "freight",
              from: "A",
              to: "D",
              via: ["B"],
              dwells: { B: 60 },
              earliest: "01:00",
              latest: "02:00",
            },
          ],
        },
      ),
      "B",
    );
    expect(["t", "ends", "starts", "turns", "short"].map((id) => route(after, id))).toEqual([
      "A 08:00, C 08:30",
      "D 08:00, C 08:10",
      "C 09:12, D 09:20",
      "D 10:00, C 10:10 10:40, D 10:50",
      undefined,
    ]);
    expect(after.trains.get("ends")!.turns_into).toBeUndefined();
    expect([...after.requests.keys()]).toEqual(["via"]);
    expect(faultsOf(after)).toEqual([]);
  });

  test("joins sections that are drawn towards each other", () => {
    const after = remove(network("ABC", { AB: { running_times: NORMS }, CB: { running_times: NORMS } }), "B");
    expect(normOf(after, "freight", "A", "C")).toEqual({ pure: 1400, start: 120, stop: 60 });
    expect(sectionBetween(after, "A", "C")?.length).toBe(20_000);
  });

  test("keeps the other stations' kilometre posts when the first goes", () => {
    expect(remove(network("ABC", { AB: {}, BC: {} }), "A").lines.get("main")).toMatchObject({
      stations: ["B", "C"],
      origin: 10_000,
    });
  });

  test("is refused at a junction that trains run through", () => {
    const junction = network(
      "ABC",
      { AB: {}, BC: {}, BD: {} },
      { trains: [train("A 08:00, B 08:10, D 08:20")] },
    );
    expect(() => remove(junction, "B")).toThrow("1 train runs through this one: 2001");
  });
});

describe("any run of insertions and removals", () => {
  /** Park and Miller's generator. */
  function dice(seed: number) {
    let state = seed * 7919;
    const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
    return { below, pick: <T>([...items]: Iterable<T>) => items[below(items.length)]! };
  }

  /** A line with a halt, a branch and a loop, on which trains wander and may turn back. */
  function invented({ below, pick }: ReturnType<typeof dice>): Timetable {
    const working = () => ({
      tracks: 1 + below(3),
      headway: 60 * below(3),
      headway_backward: pick([null, 420]),
      block: pick(["automatic", "absolute"] as const),
      running_times: NORMS,
    });
    const stretch = working();
    const turned = {
      ...stretch,
      headway: stretch.headway_backward ?? stretch.headway,
      headway_backward: stretch.headway,
    };
    const places = {
      AB: working(),
      CB: turned,
      CD: stretch,
      ED: working(),
      EF: working(),
      EG: working(),
      GH: working(),
      HF: working(),
    };
    const ids = Object.keys(places) as (keyof typeof places)[];
    const trains: Train[] = [];
    for (let index = 0; index < 10; index++) {
      let [station, time] = [pick("ABCDEFGH"), below(80_000)];
      const calls = Array.from({ length: 2 + below(6) }, (_, at): Call => {
        const section = pick(ids.filter((id) => id.includes(station)));
        const call = {
          id: String(at),
          station,
          arrival: formatTime(time),
          departure: formatTime((time += pick([0, 0, 90]))),
        };
        [station, time] = [section.replace(station, ""), time + below(1500)];
        return { ...call, section_track: 1 + below(places[section].tracks) };
      });
      const leaving = (at: string, first: boolean) =>
        trains.find((each) => each.calls.slice(0, first ? 1 : -1).some((call) => call.station === at));
      const [next, connection] = [leaving(calls.at(-1)!.station, true), leaving(calls[1]!.station, false)];
      if (connection) calls[1]!.connections = [{ train: connection.id }];
      trains.push({
        id: `t${index}`,
        number: `${index}`,
        category: "freight",
        calls,
        replaces: trains[below(20)]?.id,
        turns_into: next && { train: next.id },
      });
    }
    const hours = { start: "01:00", end: "02:00" };
    return network(
      "ABCD",
      {
        ...places,
        C: { halt: true },
        E: { sides: { D: { track_interval: 60 }, G: { arrival_interval: 60 } } },
      },
      {
        trains,
        possessions: [
          ...ids.map((id) => ({ id, section: id, track: places[id].tracks, ...hours })),
          { id: "B", station: "B", ...hours },
        ],
        cancellations: [
          { id: "1", calendar: "mondays", train: "t0" },
          { id: "2", calendar: "mondays", possession: pick(ids) },
        ],
        requests: [
          {
            id: "r",
            number: "1",
            category: "freight",
            from: "A",
            to: "F",
            via: ["G"],
            dwells: { D: 60 },
            earliest: "01:00",
            latest: "02:00",
          },
        ],
      },
    );
  }

  const keepsNorms = (timetable: Timetable, each: Train) =>
    each.calls.slice(1).every((next, index) => {
      const norm = normAfter(timetable, each, index)!;
      return (
        arrivalOf(next) - departureOf(each.calls[index]!) >=
        leastRunning(norm, stopsAt(each, index), stopsAt(each, index + 1))
      );
    });

  test.each(Array.from({ length: 60 }, (_, index) => index + 1))(
    "keeps the timetable valid and the other times, seed %i",
    (seed) => {
      const random = dice(seed);
      let before = invented(random);
      expect(faultsOf(before)).toEqual([]);
      for (let step = 0; step < 12 && before.sections.size > 0; step++) {
        let after: Timetable;
        if (random.below(2)) {
          const { from, to } = random.pick(before.sections.values());
          after = insert(before, from, to, random.below(101) / 100, `X${step}`, random.below(3) === 0);
          for (const old of before.trains.values()) {
            const now = after.trains.get(old.id)!;
            expect(now.calls.filter(({ station }) => station !== `X${step}`)).toEqual(old.calls);
            if (keepsNorms(before, old)) expect(keepsNorms(after, now)).toBe(true);
          }
        } else {
          const station = random.pick(before.stations.keys());
          const { value } = attempt(() => remove(before, station));
          if (!value) continue;
          after = value;
          for (const { id, calls } of before.trains.values()) {
            const others = calls.filter((call) => call.station !== station);
            // Visits to one station that the removal brings together are one call.
            const arrivals = others.filter((call, index) => call.station !== others[index - 1]?.station);
            const departures = others.filter((call, index) => call.station !== others[index + 1]?.station);
            const now = after.trains.get(id)?.calls ?? [];
            expect(now.map((call) => call.station)).toEqual(
              arrivals.length < 2 ? [] : arrivals.map((call) => call.station),
            );
            expect(now.slice(1).map(arrivalOf)).toEqual(arrivals.slice(1).map(arrivalOf));
            expect(now.slice(0, -1).map(departureOf)).toEqual(departures.slice(0, -1).map(departureOf));
          }
        }
        expect(faultsOf(after)).toEqual([]);
        before = after;
      }
    },
  );
});
