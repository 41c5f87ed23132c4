import { expect, test } from "vitest";
import { sheet, train } from "../testing";
import { Day } from "./days";
import { journeysOf } from "./journeys";
import { coupledTo, tiesOf } from "./ties";

const [SUNDAY, MONDAY] = ["2027-06-13", "2027-06-14"];

test("a turnround reaches over midnight, on the dates when both trains run", () => {
  const trains = [
    train("A 22:00, B 23:00", { turns_into: { train: "back" } }),
    train("B 05:00, A 06:00", { id: "back", calendar: "mondays" }),
  ];
  const hoursOn = (date: string) =>
    tiesOf({ ...sheet("AB", { AB: 10 }, { trains }), day: new Day(date) }).map(({ start, end }) => [
      start / 3600,
      end / 3600,
    ]);
  expect(hoursOn(SUNDAY)).toEqual([[23, 29]]);
  expect(hoursOn(MONDAY)).toEqual([[-1, 5]]);
});

test("a coupled train runs alone on a date without its partner", () => {
  const alone = train("A 10:00, B 11:00");
  const trains = [
    { ...alone, calls: alone.calls.with(0, { ...alone.calls[0]!, coupled_to: "other" }) },
    { ...alone, id: "other", calendar: "mondays" },
  ];
  const partnerOn = (date: string) => {
    const ground = { ...sheet("AB", { AB: 10 }, { trains }), day: new Day(date) };
    return coupledTo(ground, journeysOf(ground)[0]!, 0)?.id;
  };
  expect([SUNDAY, MONDAY].map(partnerOn)).toEqual([undefined, "other"]);
});
