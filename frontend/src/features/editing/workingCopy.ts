import { nanoid } from "nanoid";
import { createStore } from "zustand";
import { ApiError } from "@/api/client";
import { compose, invert, put } from "@/timetable/changes";
import type { Change } from "@/timetable/model";
import { type Timetable, withChanges } from "@/timetable/timetable";
import type { Command } from "./command";
import { lacking, type Need } from "./loading";
import type { Edit, Outbox } from "./outbox";
import type { Remote, Saved } from "./remote";

const RETRY_MS = 2000;
const UNDO_DEPTH = 500;

export interface Draft {
  saved: Saved;
  /** What the user sees: the saved working copy with the unsent edits on top. */
  timetable: Timetable;
  changes: readonly Change[];
  unsent: readonly Edit[];
  /** Edits that the server would not take. They wait for the user's word. */
  refused: readonly { edit: Edit; error: ApiError }[];
  undo: readonly Command[];
  redo: readonly Command[];
}

interface State {
  draft: Draft | null;
  /** Why the server could not be asked, until it answers again. */
  trouble: ApiError | null;
}

/** Shows each edit at once, and talks to the server one request at a time so that answers cannot cross. */
export class WorkingCopy {
  readonly store = createStore<State>(() => ({ draft: null, trouble: null }));
  private outdated = true;
  private talking: Promise<void> | null = null;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private open = true;
  private lastEditAt = 0;
  private readonly needs = new Set<Need>();

  constructor(
    private readonly remote: Remote,
    private readonly outbox: Pick<Outbox, "keep" | "forget" | "leftOver">,
  ) {}

  /** Sends what is unsent and reads the server's state again. */
  refresh(): Promise<void> {
    this.open = true;
    this.outdated = true;
    return this.sync();
  }

  /** Unsent edits stay in the outbox for the next visit. */
  close() {
    this.open = false;
    clearTimeout(this.retry);
  }

  /** News that the working copy reached this revision, here or in another tab. */
  async notice(revision: number) {
    await this.talking;
    if (revision > (this.store.getState().draft?.saved.revision ?? -1)) await this.refresh();
  }

  /** Fetches the trains that are not here yet. If the server is away, that goes on once it is back. */
  async load(need: Need) {
    if (!lacking(this.draft.saved, need)) return;
    this.needs.add(need);
    await this.sync();
  }

  run(command: Command) {
    const changes = compose([], command.changes);
    if (changes.length === 0) return;
    this.adopt(this.send(command.label, changes));
  }

  /** Lets the user undo a command that has been applied already. */
  adopt(command: Command) {
    if (command.changes.length > 0)
      this.update({ undo: [...this.draft.undo.slice(1 - UNDO_DEPTH), command], redo: [] });
  }

  undo() {
    this.reverse("undo", "redo");
  }

  redo() {
    this.reverse("redo", "undo");
  }

  /** Forgets a refused edit, makes it again over whatever stood in its way, or keeps it despite a lock. */
  settle(edit: Edit, choice: "drop" | "overwrite" | "keep") {
    this.outbox.forget(edit);
    this.update({ refused: this.draft.refused.filter((each) => each.edit !== edit) });
    if (choice === "drop") return;
    if (choice === "keep")
      return this.adopt(this.send(edit.label, edit.changes, { base: edit.base, despiteLocks: true }));
    const changes = edit.changes.map((change) =>
      put(this.draft.timetable, change.collection, change.id, change.after),
    );
    this.run({ label: edit.label, changes });
  }

  /** Runs a request once every edit has arrived, then reads its effect. */
  async afterSaving<T>(request: (saved: Saved) => Promise<T>): Promise<T> {
    await this.sync();
    const { trouble } = this.store.getState();
    if (trouble) throw trouble;
    try {
      return await request(this.draft.saved);
    } finally {
      await this.refresh();
    }
  }

  private get draft(): Draft {
    return this.store.getState().draft!;
  }

  private reverse(from: "undo" | "redo", to: "undo" | "redo") {
    const last = this.draft[from].at(-1);
    if (!last) return;
    const edit = this.send(last.label, invert(last.changes));
    this.update({ [from]: this.draft[from].slice(0, -1), [to]: [...this.draft[to], edit] });
  }

  private send(label: string, changes: readonly Change[], options: Partial<Edit> = {}): Edit {
    this.lastEditAt = Math.max(Date.now(), this.lastEditAt + 1);
    const { base } = this.draft.saved;
    const edit = { id: nanoid(), label, changes, base, madeAt: this.lastEditAt, ...options };
    this.outbox.keep(edit);
    this.update({ unsent: [...this.draft.unsent, edit] });
    void this.sync();
    return edit;
  }

  private update(fields: Partial<Draft>) {
    const draft = { ...this.draft, ...fields };
    if (fields.saved || fields.unsent) {
      draft.changes = compose(
        draft.saved.changes,
        draft.unsent.flatMap((edit) => edit.changes),
      );
      draft.timetable = withChanges(draft.saved.committed, draft.changes);
    }
    this.store.setState({ draft });
  }

  private sync(): Promise<void> {
    clearTimeout(this.retry);
    return (this.talking ??= this.talk());
  }

  private async talk() {
    await Promise.resolve(); // Lets `sync` note this promise before the loop can end and clear it.
    try {
      for (;;) {
        const next = this.store.getState().draft?.unsent[0];
        if (next) await this.push(next);
        else if (this.outdated) await this.pull();
        else if (this.needs.size > 0) await this.fetchNeeded();
        else break;
      }
      this.store.setState({ trouble: null });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.outdated = true;
      this.store.setState({ trouble: error });
      if (error.isPassing && this.open) this.retry = setTimeout(() => void this.sync(), RETRY_MS);
    } finally {
      this.talking = null;
    }
  }

  private async pull(fields: () => Partial<Draft> = () => ({})) {
    this.outdated = false;
    const known = this.store.getState().draft;
    const saved = await this.remote.pull(known?.saved ?? null);
    const first = known ? {} : { unsent: this.outbox.leftOver(), refused: [], undo: [], redo: [] };
    this.update({ ...first, ...fields(), saved });
  }

  private async fetchNeeded() {
    const needs = [...this.needs];
    const { saved } = this.draft;
    const need = lacking(saved, ...needs);
    if (need) this.update({ saved: { ...saved, ...(await this.remote.load(saved, need)) } });
    for (const each of needs) this.needs.delete(each);
  }

  private async push(edit: Edit) {
    const others = <T extends Command>(edits: readonly T[]) => edits.filter((each: Command) => each !== edit);
    const sent = () => ({ unsent: others(this.draft.unsent) });
    let receipt;
    try {
      receipt = await this.remote.push(edit);
    } catch (error) {
      // A 500 may be this edit's own doing, and must not hold up the ones behind it for ever.
      if (!(error instanceof ApiError) || [0, 401, 404].includes(error.status) || error.status > 500)
        throw error;
      const { refused, undo, redo } = this.draft;
      this.outdated = true;
      this.update({
        ...sent(),
        refused: [...refused, { edit, error }],
        undo: others(undo),
        redo: others(redo),
      });
      return;
    }
    this.outbox.forget(edit);
    const { saved } = this.draft;
    const nothingElseHappened =
      receipt.revision === saved.revision + 1 &&
      receipt.applied.length > 0 &&
      [receipt.base, receipt.head, saved.head].every((id) => id === saved.base);
    if (!nothingElseHappened) return this.pull(sent);
    const changes = compose(saved.changes, receipt.applied as Change[]);
    this.update({ ...sent(), saved: { ...saved, revision: receipt.revision, changes } });
  }
}
