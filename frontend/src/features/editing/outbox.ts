import type { Command } from "./command";

/** A command on its way to the server, which applies each id once. */
export interface Edit extends Command {
  id: string;
  /** The commit under the working copy when it was made. */
  base: string;
  madeAt: number;
  /** Keep it though the branch is archived or its stage is closed. */
  despiteLocks?: boolean;
}

/** Keeps unsent edits in the browser, so that closing it while offline loses none. */
export class Outbox {
  private readonly prefix: string;

  constructor(owner: string) {
    this.prefix = `nitka/outbox/${owner}/`;
  }

  // One entry for each edit, as two tabs may be adding at once.
  keep(edit: Edit) {
    try {
      localStorage.setItem(this.prefix + edit.id, JSON.stringify(edit));
    } catch {
      // Storage is full or switched off. The edit still waits in memory, and leaving the page warns of it.
    }
  }

  forget(edit: Edit) {
    localStorage.removeItem(this.prefix + edit.id);
  }

  /** What an earlier visit left unsent, oldest first. */
  leftOver(): Edit[] {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(this.prefix))
      .map((key) => JSON.parse(localStorage.getItem(key)!) as Edit)
      .sort((a, b) => a.madeAt - b.madeAt);
  }
}

/** For a version that cannot be edited. */
export const NO_OUTBOX = { keep() {}, forget() {}, leftOver: () => [] };
