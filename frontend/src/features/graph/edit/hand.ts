/** What the user has hold of: an edit on its way, the time that the keys act on, a selection frame. */
import { deepEqual } from "fast-equals";
import type { Train } from "@/timetable/model";
import type { Tip } from "../input/tips";
import type { Editing } from "../props";
import { type Mark, marksOf } from "../scene/marks";
import type { Scene } from "../scene/scene";
import type { Rect } from "../view/viewport";
import { changesNothing, type Edit, type Grip } from "./edits";
import { Trial } from "./trial";

export interface Move {
  edit: Edit;
  tip: Tip;
}

export class Hand {
  move: Move | null = null;
  grip: Grip | null = null;
  /** The keys were used last, so the tip stands at the grip rather than at the pointer. */
  byKeys = false;
  lasso: Rect | null = null;
  /** What the frame is, while it is a possession. */
  framed: Tip | null = null;
  readonly trial: Trial;
  /** A dropped edit whose conflicts stay up until the saved ones come; with its trains, once they are drawn. */
  private dropped: { edit: Edit; trains?: (Train | undefined)[] } | null = null;

  constructor(private readonly changed: () => void) {
    this.trial = new Trial(changed);
  }

  carry(move: Move, editing: Editing): void {
    if (!this.move) this.forget();
    if (!deepEqual(move.edit, this.move?.edit)) this.trial.ask(move.edit, editing.check);
    this.move = move;
    this.changed();
  }

  drop(editing: Editing | undefined): void {
    const edit = this.move?.edit;
    if (!edit || changesNothing(edit) || !editing?.run(edit)) return this.cancel();
    this.move = null;
    this.dropped = { edit };
    this.changed();
  }

  cancel(): void {
    this.move = this.lasso = this.framed = null;
    this.forget();
    this.changed();
  }

  /** Lets go of whatever a new scene has overtaken. */
  update(scene: Scene, editing: Editing | undefined): void {
    const { grip, dropped } = this;
    const gripped = grip?.train === scene.selectedTrain && scene.timetable.trains.get(grip.train);
    if (!gripped || !gripped.calls[grip.call]) this.grip = null;
    if (!dropped) return;
    const trains = dropped.edit.trains.map(({ id }) => scene.timetable.trains.get(id));
    if (!editing?.checking || !deepEqual(trains, (dropped.trains ??= trains))) this.cancel();
  }

  /** The marks of the edit, to stand in for the scene's own marks of those trains. */
  marks(scene: Scene): { own: Mark[]; others: readonly Mark[] } {
    const { found } = this.trial;
    if (!found) return { own: [], others: scene.marks };
    const own = marksOf(scene, found.findings);
    const trains = new Set(found.edit.trains.map(({ id }) => id));
    const known = new Set(own.map(({ conflict }) => conflict.id));
    const others = scene.marks.filter(
      ({ conflict }) => !known.has(conflict.id) && !conflict.trains.some((id) => trains.has(id)),
    );
    return { own, others };
  }

  private forget(): void {
    this.dropped = null;
    this.trial.end();
  }
}
