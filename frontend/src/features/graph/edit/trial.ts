import type { Editing } from "../props";
import type { Findings } from "../scene/marks";
import type { Edit } from "./edits";

/** Asks for the conflicts of an edit while it is being made: one question at a time, and then the latest. */
export class Trial {
  /** The last answer, which may be a step behind the pointer. */
  found: { edit: Edit; findings: Findings } | null = null;
  failed = false;
  private next: (() => void) | null = null;
  private asking: AbortController | null = null;

  constructor(private readonly onAnswer: () => void) {}

  ask(edit: Edit, check: Editing["check"]): void {
    if (this.asking) this.next = () => this.ask(edit, check);
    else void this.send(edit, check);
  }

  end(): void {
    this.asking?.abort();
    this.asking = this.next = this.found = null;
    this.failed = false;
  }

  private async send(edit: Edit, check: Editing["check"]): Promise<void> {
    const { signal } = (this.asking = new AbortController());
    // A drag goes on without the server; the edit is checked once it is saved.
    const findings = await check(edit, signal).catch(() => null);
    if (signal.aborted) return;
    const { next } = this;
    this.asking = this.next = null;
    this.found = findings && { edit, findings };
    this.failed = !findings;
    this.onAnswer();
    next?.();
  }
}
