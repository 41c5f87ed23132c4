import { expect, test } from "vitest";
import { Numberer } from "@/timetable/numbering";
import { railway } from "@/timetable/testing";
import { fieldsOf, readOption, readOptions } from "./options";
import { limitingPeriod, pairRequests, pairsToOffer } from "./series";

test("pairs share the day out, odd one way and even the other", () => {
  const template = { category: "freight", from: "A", to: "C" };
  const requests = pairRequests(template, { count: 2, spread: true, down: false }, new Numberer(railway()));
  expect(
    requests.map(({ number, from, earliest, latest }) => [number, from, earliest, latest].join(" ")),
  ).toEqual(["2002 A 00:00 11:59", "2001 C 00:00 11:59", "2004 A 12:00 23:59", "2003 C 12:00 23:59"]);
});

test("the sections on either side of a halt limit the line together", () => {
  const sections = [...railway().sections.values()].map((section) => ({ ...section, tracks: 1 }));
  const period = (halt: boolean) => {
    const stations = [..."ABC"].map((id) => ({
      id,
      name: id,
      halt: halt && id === "B",
      crossing_interval: 60,
    }));
    return limitingPeriod(railway([], { sections, stations }), "freight", [..."ABC"]);
  };
  expect([period(false), period(true)]).toEqual([1560, 2880]);
  expect(pairsToOffer(1440)).toBeGreaterThan(60);
});

const fields = fieldsOf({
  properties: {
    rounds: { type: "integer", minimum: 1, maximum: 9, default: 3 },
    weight: { anyOf: [{ type: "number", exclusiveMinimum: 0 }, { type: "null" }], default: null },
    step: { enum: [30, 60], default: 60 },
    even: { type: "boolean", default: false },
    note: { type: "string", maxLength: 3, default: "" },
    list: { type: "array", default: [] },
    kinds: { type: "array", items: { enum: ["a", 2] }, minItems: 1, default: ["a"] },
    weights: { type: "object", default: {} },
  },
});

test("options are read as their schema's types, and those left alone are left out", () => {
  const typed = { rounds: "", weight: "0,5", step: "30", even: "true", note: "abc" };
  expect(readOptions(fields, typed)).toEqual({ weight: 0.5, step: 30, even: true, note: "abc" });
  expect(readOptions(fields, { rounds: "0" })).toBeNull();
});

test("lists and objects are read as JSON", () => {
  const typed = { list: "[1]", kinds: '["a",2]', weights: '{"a": 2}' };
  expect(readOptions(fields, typed)).toEqual({ list: [1], kinds: ["a", 2], weights: { a: 2 } });
});

test.each([
  ["list", "{}", "array"],
  ["kinds", "[]", "minItems"],
  ["weights", "{a: 1}", "object"],
  ["weights", "[]", "object"],
  ["weights", "null", "object"],
  ["rounds", "1.5", "integer"],
  ["rounds", "10", "maximum"],
  ["weight", "0", "exclusiveMinimum"],
  ["weight", "much", "number"],
  ["note", "abcd", "maxLength"],
])("%s refuses %s", (name, text, fault) => {
  expect(
    readOption(
      fields.find((field) => field.name === name)!,
      text,
    ),
  ).toMatchObject({ fault });
});
