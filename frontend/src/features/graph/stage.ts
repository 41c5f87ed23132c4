/** The graph's life outside React: it holds the view and the pointer, and draws a frame when one is due. */
import { createStore } from "zustand";
import i18next from "@/i18n";
import type { Conflict, Possession, Train } from "@/timetable/model";
import { Hand } from "./edit/hand";
import { type Stop, stopInHand, timesOf } from "./edit/keys";
import { hitAt, rowNear } from "./input/hit";
import { cursorOver, keysTip, tipAt } from "./input/hover";
import { listenToNavigation } from "./input/navigation";
import { listenToPointer } from "./input/pointer";
import { Pen } from "./paint/pen";
import { paintPins } from "./paint/pins";
import { paintPointerLayer } from "./paint/pointerLayer";
import { paintSheet, type Sheet } from "./paint/sheet";
import { plotRect } from "./paint/stations";
import type { Editing, GraphHandle, GraphProps, Place } from "./props";
import type { Row } from "./scene/axis";
import type { Journey } from "./scene/journeys";
import type { Scene } from "./scene/scene";
import type { Settings } from "./settings";
import { TipBox } from "./tipBox";
import { Camera } from "./view/camera";
import { frameOf, type Frame, showsTrain } from "./view/frame";
import { followTrain, frameConflict, framePlace, framePossession, frameTrains } from "./view/framing";
import { Projection, WHOLE, type Point, type Viewport } from "./view/viewport";

type Aim = (scene: Scene) => Viewport | null;

/** A caller may change the line or date and ask for a view in one breath; React brings the change later. */
const AIM_PATIENCE_MS = 1000;
const AT_REST_MS = 180;

export class Stage implements GraphHandle {
  props: Omit<GraphProps, "timetable" | "line" | "date" | "conflicts" | "selectedTrain"> = {
    onSelectTrain() {},
  };
  scene: Scene | null = null;
  readonly hand = new Hand(() => this.schedule());
  /** While `framing`, a plain drag selects; while `closing`, it draws a possession. */
  readonly tools = createStore(() => ({ framing: false, closing: false }));
  private readonly camera = new Camera();
  private parts: { sheet: Pen; top: Pen; tip: TipBox } | null = null;
  private size = { width: 0, height: 0 };
  private sheet: Sheet | null = null;
  /** What the sheet was drawn from. */
  private drawn: unknown[] = [];
  private request = 0;
  /** How many frames in a row have shown another view. */
  private readonly motion: { view?: Viewport; frames: number; rest?: ReturnType<typeof setTimeout> } = {
    frames: 0,
  };
  private wanted: { aim: Aim; since: number; due: boolean } | null = null;
  private pointer: Point | null = null;
  private dragCursor: string | null = null;

  /** Returns the function that detaches it again. */
  attach(sheet: HTMLCanvasElement, top: HTMLCanvasElement, tip: HTMLElement): () => void {
    const listeners = new AbortController();
    const { signal } = listeners;
    const parts = (this.parts = { sheet: new Pen(sheet), top: new Pen(top), tip: new TipBox(tip, signal) });
    listenToPointer(top, this, signal);
    listenToNavigation(top, this, signal);

    const observer = new ResizeObserver(() => {
      this.size = { width: top.clientWidth, height: top.clientHeight };
      // At once, or the old picture would show stretched for a frame.
      this.draw();
    });
    observer.observe(top);
    const refresh = () => {
      parts.sheet.forgetMeasures();
      parts.top.forgetMeasures();
      this.drawn = [];
      this.schedule();
    };
    const watchRatio = () => {
      const ratio = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      ratio.addEventListener("change", watchRatio, { signal, once: true });
      refresh();
    };
    watchRatio();
    document.fonts.addEventListener("loadingdone", refresh, { signal });
    i18next.on("languageChanged", refresh);

    return () => {
      listeners.abort();
      observer.disconnect();
      this.hand.cancel();
      i18next.off("languageChanged", refresh);
      cancelAnimationFrame(this.request);
      this.request = 0;
      this.parts = null;
    };
  }

  update(scene: Scene, props: Stage["props"]): void {
    const before = this.scene;
    [this.scene, this.props] = [scene, props];
    this.hand.update(scene, this.editing);
    this.schedule();
    if (!before || scene === before) return;
    const { camera } = this;
    if (before.lineId !== scene.lineId) camera.jumpTo({ ...camera.view, from: 0, to: 1 });
    if (before.day.start !== scene.day.start)
      camera.jumpTo({ ...camera.view, start: WHOLE.start, end: WHOLE.end });
    if (this.wanted && (before.axis !== scene.axis || before.day !== scene.day)) {
      this.wanted.due ||= performance.now() - this.wanted.since < AIM_PATIENCE_MS;
    }
    this.followEdit(before, scene);
  }

  get settings(): Settings | undefined {
    return this.props.settings;
  }

  /** Missing when the graph is read-only. */
  get editing(): Editing | undefined {
    return this.props.readOnly || !this.settings ? undefined : this.props.editing;
  }

  canChange({ train, overlay }: Pick<Journey, "train" | "overlay">): boolean {
    return Boolean(this.editing && !overlay && !this.editing.lockOf(train));
  }

  /** As last drawn. */
  get frame(): Frame | null {
    return this.sheet?.frame ?? null;
  }

  get projection(): Projection {
    return this.projected(this.camera.view);
  }

  get destination(): Viewport {
    return this.camera.destination;
  }

  get pointedRow(): Row | undefined {
    return this.frame && this.pointer ? rowNear(this.frame, this.pointer.y, Infinity) : undefined;
  }

  /** Returns the function that stops the watching. */
  watchView(onChange: () => void): () => void {
    this.camera.onChange = onChange;
    return () => (this.camera.onChange = undefined);
  }

  /** Without `open`, it opens a closed station and closes an open one. */
  openStation({ id, lanes }: Row, open = !this.settings?.open.includes(id)): void {
    const { settings } = this;
    if (!settings || lanes.length === 0 || open === settings.open.includes(id)) return;
    settings.setOpen(open ? [...settings.open, id] : settings.open.filter((other) => other !== id));
  }

  /** Puts a time in the keys' hand, and keeps it in view. */
  take(stop: Stop): void {
    this.hand.grip = stop.grip;
    this.hand.byKeys = true;
    this.schedule();
    const atRest = this.projected(this.destination);
    const view = atRest.including(this.pointsOf(stop, atRest));
    if (view) this.glide(() => view);
  }

  pointsOf(stop: Stop, projection: Projection): Point[] {
    const y = projection.trackY(stop.row, stop.train.calls[stop.grip.call]!.track);
    return timesOf(this.scene!, stop).map((time) => ({ x: projection.x(time), y }));
  }

  showTrain(...trains: Train[]): void {
    this.want((scene) => frameTrains(scene, trains));
  }

  showConflict(conflict: Conflict): void {
    this.want((scene) => frameConflict(scene, this.camera.destination, conflict));
  }

  showPossession(possession: Possession): void {
    this.want((scene) => framePossession(scene, this.camera.destination, possession));
  }

  showPlace(place: Place): void {
    this.want((scene) => framePlace(scene, place));
  }

  showAll(): void {
    this.want(() => WHOLE);
  }

  zoom(factor: number): void {
    this.glide((projection) => {
      const { left, top, width, height } = projection.plot;
      const { perLine } = projection;
      // Distance is magnified only while the stations are still close together.
      const roomy = perLine / (this.scene?.axis.rows.length ?? 1) > 40;
      const middle = { x: left + width / 2, y: top + height / 2 };
      return projection.zoomed(middle, factor, factor > 1 && roomy ? 1 : factor);
    });
  }

  jump(change: (now: Projection) => Viewport): void {
    this.wanted = null;
    this.camera.jumpTo(change(this.projection));
    this.schedule();
  }

  glide(change: (atRest: Projection) => Viewport): void {
    this.wanted = null;
    this.camera.glideTo(change(this.projected(this.camera.destination)));
    this.schedule();
  }

  point(at: Point | null): void {
    this.pointer = at;
    if (at) this.hand.byKeys = false;
    this.schedule();
  }

  /** A drag has the pointer, and shows this cursor; null when it lets go. */
  hold(cursor: string | null): void {
    this.dragCursor = cursor;
    this.schedule();
  }

  private projected(view: Viewport): Projection {
    const plot = this.frame?.projection.plot ?? { left: 0, top: 0, width: 1, height: 1 };
    return new Projection(view, plot, this.scene?.open);
  }

  private want(aim: Aim): void {
    this.wanted = { aim, since: performance.now(), due: true };
    this.schedule();
  }

  /** Goes after the selected train if an edit has taken it out of sight. */
  private followEdit(before: Scene, scene: Scene): void {
    const id = scene.selectedTrain;
    if (id === null || id !== before.selectedTrain || before.day !== scene.day || this.dragCursor) return;
    if (before.timetable.trains.get(id) === scene.timetable.trains.get(id)) return;
    const stop = this.hand.byKeys && stopInHand(this);
    if (stop) return this.take(stop);
    const atRest = this.projected(this.destination);
    const view =
      showsTrain(before, atRest, id) && !showsTrain(scene, atRest, id) && followTrain(scene, atRest.view, id);
    if (view) this.glide(() => view);
  }

  private schedule(): void {
    if (this.parts) this.request ||= requestAnimationFrame(() => this.draw());
  }

  private noteMotion(): void {
    const { motion } = this;
    motion.view = this.camera.view;
    motion.frames++;
    clearTimeout(motion.rest);
    motion.rest = setTimeout(() => {
      motion.frames = 0;
      this.schedule();
    }, AT_REST_MS);
  }

  private draw(): void {
    cancelAnimationFrame(this.request);
    this.request = 0;
    const { parts, scene, camera, hand, pointer, size } = this;
    const { width, height } = size;
    if (!parts || !scene || width === 0 || height === 0) return;

    const project = (view: Viewport) =>
      new Projection(view, plotRect(parts.sheet, scene.axis, width, height), scene.open);
    if (this.wanted?.due) {
      this.wanted.due = false;
      const view = this.wanted.aim(scene);
      if (view && this.sheet) camera.glideTo(project(view).centred());
      else if (view) camera.jumpTo(project(view).centred());
    }
    const gliding = camera.advance();
    const marks = hand.marks(scene);
    const train =
      scene.selected.size === 1 ? scene.timetable.trains.get(scene.selectedTrain ?? "") : undefined;
    const handled =
      train && this.canChange({ train, overlay: undefined }) ? { call: hand.grip?.call } : undefined;
    if (camera.view !== this.motion.view) this.noteMotion();
    const isMoving = this.motion.frames > 1;
    const basis = [
      scene,
      camera.view,
      isMoving,
      size,
      !hand.move,
      marks.others.length,
      !handled,
      handled?.call,
    ];
    if (!this.sheet || basis.some((part, i) => part !== this.drawn[i])) {
      this.drawn = basis;
      parts.sheet.clear(width, height);
      this.sheet = paintSheet(
        parts.sheet,
        frameOf(scene, project(camera.view), marks.others, handled),
        hand.move?.edit,
        isMoving,
      );
      publish(parts.top.canvas, this.sheet.frame);
    }

    const { frame } = this.sheet;
    const byKeys = hand.byKeys ? keysTip(this, frame) : null;
    const hover = pointer && !this.dragCursor && !gliding && !byKeys ? hitAt(frame, pointer) : null;
    parts.top.clear(width, height);
    paintPointerLayer(parts.top, this.sheet, hover, hand, marks.own);
    paintPins(parts.top, frame, this.props.pins ?? []);
    const cursor = this.dragCursor ?? (this.props.onPick && "crosshair");
    if (pointer) parts.top.canvas.style.cursor = cursor ?? cursorOver(this, frame, hover, pointer);
    const at = byKeys?.at ?? pointer;
    const tip = byKeys?.tip ?? (pointer && tipAt(this, frame, hover, pointer));
    if (tip && at) parts.tip.show(tip, at, size, Boolean(byKeys));
    else parts.tip.hide();
    if (gliding) this.schedule();
  }
}

/** Lets a browser test work out where a time and a station are. */
function publish(canvas: HTMLCanvasElement, { projection, scene }: Frame): void {
  const { plot, view } = projection;
  const stations = [...scene.axis.rowsOf].map(([id, rows]) => [id, projection.y(rows[0]!.position)]);
  canvas.dataset.view = JSON.stringify({
    ...plot,
    start: view.start + scene.day.start,
    end: view.end + scene.day.start,
  });
  canvas.dataset.stations = JSON.stringify(Object.fromEntries(stations));
}
