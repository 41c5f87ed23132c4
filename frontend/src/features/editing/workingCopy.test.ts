import { afterEach, expect, test } from "vitest";
import { ApiError } from "@/api/client";
import { compose, put } from "@/timetable/changes";
import type { Change } from "@/timetable/model";
import { fromDocument } from "@/timetable/timetable";
import type { Edit } from "./outbox";
import type { Remote } from "./remote";
import { WorkingCopy } from "./workingCopy";

const committed = fromDocument({
  format: "nitka/1",
  name: "",
  timezone: "UTC",
  stations: [{ id: "A", name: "0" }],
});

/** A server whose line can be cut at a chosen moment, which a real one cannot promise. */
class FlakyServer implements Remote {
  changes: Change[] = [];
  applied: string[] = [];
  fault: "down" | "loses answers" | "clash" | null = null;

  private get state() {
    return { revision: this.applied.length, base: "c1", head: "c1" };
  }

  async pull() {
    if (this.fault === "down") throw new ApiError(0, "unreachable", "");
    return {
      ...this.state,
      committed,
      loadedStations: new Set<string>(),
      changes: this.changes,
      clashes: [],
    };
  }

  load(): never {
    throw new Error("It is all here.");
  }

  async push(edit: Edit) {
    if (this.fault === "down") throw new ApiError(0, "unreachable", "");
    if (this.fault === "clash") throw new ApiError(409, "clash", "");
    const applied = this.applied.includes(edit.id) ? [] : [...edit.changes];
    if (applied.length) this.applied.push(edit.id);
    this.changes = compose(this.changes, applied);
    if (this.fault) throw new ApiError(0, "unreachable", "");
    return { ...this.state, applied };
  }
}

const opened: WorkingCopy[] = [];
afterEach(() => opened.splice(0).forEach((copy) => copy.close()));

async function open(server: FlakyServer, kept = new Set<Edit>()) {
  const copy = new WorkingCopy(server, {
    keep: (edit) => kept.add(edit),
    forget: (edit) => kept.delete(edit),
    leftOver: () => [...kept],
  });
  opened.push(copy);
  await copy.refresh();
  const draft = () => copy.store.getState().draft!;
  return {
    copy,
    draft,
    name: () => draft().timetable.stations.get("A")?.name,
    rename: (name: string) =>
      copy.run({ label: name, changes: [put(draft().timetable, "stations", "A", { id: "A", name })] }),
  };
}

test("edits show at once, and undoing them all leaves no change", async () => {
  const server = new FlakyServer();
  const { copy, draft, name, rename } = await open(server);
  rename("1");
  rename("2");
  expect(name()).toBe("2");
  copy.undo();
  copy.undo();
  await copy.refresh();
  expect([draft().changes, server.changes]).toEqual([[], []]);
  copy.redo();
  expect(name()).toBe("1");
});

test.each(["down", "loses answers"] as const)(
  "an edit made while the server is %s arrives once",
  async (fault) => {
    const server = new FlakyServer();
    const { copy, draft, name, rename } = await open(server);
    server.fault = fault;
    rename("1");
    rename("2");
    await copy.refresh();
    expect([name(), draft().unsent.length]).toEqual(["2", 2]);
    server.fault = null;
    await copy.refresh();
    expect([name(), draft().unsent.length, server.applied.length]).toEqual(["2", 0, 2]);
  },
);

test("edits left by a closed browser are sent on the next visit", async () => {
  const server = new FlakyServer();
  const kept = new Set<Edit>();
  const first = await open(server, kept);
  server.fault = "down";
  first.rename("1");
  await first.copy.refresh();
  first.copy.close();
  server.fault = null;
  expect((await open(server, kept)).name()).toBe("1");
  expect([kept.size, server.applied.length]).toEqual([0, 1]);
});

test("a refused edit is taken off the screen but waits to be applied anyway", async () => {
  const server = new FlakyServer();
  const { copy, draft, name, rename } = await open(server);
  server.fault = "clash";
  rename("1");
  await copy.refresh();
  expect([name(), draft().undo.length]).toEqual(["0", 0]);
  server.fault = null;
  copy.settle(draft().refused[0]!.edit, "overwrite");
  await copy.refresh();
  expect([name(), draft().refused.length]).toEqual(["1", 0]);
});
