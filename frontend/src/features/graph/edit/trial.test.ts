import { expect, test } from "vitest";
import type { Findings } from "../scene/marks";
import type { Edit } from "./edits";
import { Trial } from "./trial";

function slowChecker() {
  const asked: { edit: Edit; answer(findings: Findings): void; fail(): void }[] = [];
  const check = (edit: Edit) => new Promise<Findings>((answer, fail) => asked.push({ edit, answer, fail }));
  const trial = new Trial(() => undefined);
  const ask = (seconds: number) => trial.ask({ kind: "shift", trains: [], seconds }, check);
  return { asked, trial, ask };
}
const settled = () => new Promise((resolve) => setTimeout(resolve));

test("one question is out at a time, and only the latest follows it", async () => {
  const { asked, trial, ask } = slowChecker();
  [60, 120, 180].forEach(ask);
  expect(asked).toHaveLength(1);
  asked[0]!.answer({ conflicts: [] });
  await settled();
  expect(trial.found?.edit).toMatchObject({ seconds: 60 });
  expect(asked.map(({ edit }) => edit)).toMatchObject([{ seconds: 60 }, { seconds: 180 }]);
  asked[1]!.fail();
  await settled();
  expect([trial.found, trial.failed]).toEqual([null, true]);
});

test("an answer that comes after the end is not shown", async () => {
  const { asked, trial, ask } = slowChecker();
  ask(60);
  trial.end();
  asked[0]!.answer({ conflicts: [] });
  await settled();
  expect(trial.found).toBeNull();
});
