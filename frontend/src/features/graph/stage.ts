/** The graph's life outside React: it holds the view and the pointer, and draws a frame when one is due. */
import i18next from "@/i18n";
import type { Conflict, Train } from "@/timetable/model";
import { canPickUp, type Shift } from "./input/drags";
import { hitAt, type Hit } from "./input/hit";
import { listenToNavigation } from "./input/navigation";
import { listenToPointer } from "./input/pointer";
import { shiftTip, tipFor } from "./input/tips";
import { paintPointerLayer, paintSheet, type Sheet } from "./paint/layers";
import { Pen } from "./paint/pen";
import { plotRect } from "./paint/stations";
import type { GraphHandle } from "./props";
import type { Scene } from "./scene/scene";
import { TipBox } from "./tipBox";
import { Camera } from "./view/camera";
import { frameOf, type Frame } from "./view/frame";
import { frameConflict, frameTrains } from "./view/framing";
import { Projection, WHOLE, type Point, type Viewport } from "./view/viewport";

export interface Actions {
  selectTrain(id: string | null): void;
  selectConflict?(id: string): void;
  /** Missing when the graph is read-only. */
  shiftTrain?(id: string, seconds: number): void;
}

type Aim = (scene: Scene) => Viewport | null;

/** A caller may change the line or date and ask for a view in one breath; React brings the change later. */
const AIM_PATIENCE_MS = 1000;

export class Stage implements GraphHandle {
  actions: Actions = { selectTrain() {} };
  private readonly camera = new Camera();
  private scene: Scene | null = null;
  private parts: { sheet: Pen; top: Pen; tip: TipBox } | null = null;
  private size = { width: 0, height: 0 };
  private sheet: Sheet | null = null;
  private stale = true;
  private request = 0;
  private wanted: { aim: Aim; since: number; due: boolean } | null = null;
  private pointer: Point | null = null;
  private dragCursor: string | null = null;
  private shift: Shift | null = null;

  /** Returns the function that detaches it again. */
  attach(sheet: HTMLCanvasElement, top: HTMLCanvasElement, tip: HTMLElement): () => void {
    const parts = (this.parts = { sheet: new Pen(sheet), top: new Pen(top), tip: new TipBox(tip) });
    const listeners = new AbortController();
    const { signal } = listeners;
    listenToPointer(top, this, signal);
    listenToNavigation(top, this, signal);

    const observer = new ResizeObserver(() => {
      this.size = { width: top.clientWidth, height: top.clientHeight };
      // At once, or the old picture would show stretched for a frame.
      this.stale = true;
      this.draw();
    });
    observer.observe(top);
    const refresh = () => {
      parts.sheet.forgetMeasures();
      parts.top.forgetMeasures();
      this.redraw();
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
      i18next.off("languageChanged", refresh);
      cancelAnimationFrame(this.request);
      this.request = 0;
      this.parts = null;
    };
  }

  update(scene: Scene, actions: Actions): void {
    this.actions = actions;
    const before = this.scene;
    if (scene === before) return;
    this.scene = scene;
    if (before && before.lineId !== scene.lineId) this.camera.jumpTo({ ...this.camera.view, from: 0, to: 1 });
    if (this.wanted && (before?.axis !== scene.axis || before.date !== scene.date)) {
      this.wanted.due ||= performance.now() - this.wanted.since < AIM_PATIENCE_MS;
    }
    this.redraw();
  }

  /** As last drawn. */
  get frame(): Frame | null {
    return this.sheet?.frame ?? null;
  }

  get projection(): Projection {
    return this.projected(this.camera.view);
  }

  showTrain(...trains: Train[]): void {
    this.want((scene) => frameTrains(scene, trains));
  }

  showConflict(conflict: Conflict): void {
    this.want((scene) => frameConflict(scene, this.camera.destination, conflict));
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
    this.redraw();
  }

  glide(change: (atRest: Projection) => Viewport): void {
    this.wanted = null;
    this.camera.glideTo(change(this.projected(this.camera.destination)));
    this.redraw();
  }

  point(at: Point | null): void {
    this.pointer = at;
    this.schedule();
  }

  /** A drag has the pointer, and shows this cursor; null when it lets go. */
  hold(cursor: string | null): void {
    this.dragCursor = cursor;
    this.schedule();
  }

  preview(shift: Shift | null): void {
    this.stale ||= shift?.train.id !== this.shift?.train.id;
    this.shift = shift;
    this.schedule();
  }

  private projected(view: Viewport): Projection {
    return new Projection(view, this.frame?.projection.plot ?? { left: 0, top: 0, width: 1, height: 1 });
  }

  private want(aim: Aim): void {
    this.wanted = { aim, since: performance.now(), due: true };
    this.redraw();
  }

  private redraw(): void {
    this.stale = true;
    this.schedule();
  }

  private schedule(): void {
    if (this.parts) this.request ||= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    cancelAnimationFrame(this.request);
    this.request = 0;
    const { parts, scene, camera } = this;
    const { width, height } = this.size;
    if (!parts || !scene || width === 0 || height === 0) return;

    if (this.wanted?.due) {
      this.wanted.due = false;
      const view = this.wanted.aim(scene);
      if (view && this.sheet) camera.glideTo(view);
      else if (view) camera.jumpTo(view);
    }
    const gliding = camera.advance();
    if (this.stale || !this.sheet) {
      const projection = new Projection(camera.view, plotRect(parts.sheet, scene.axis, width, height));
      parts.sheet.clear(width, height);
      this.sheet = paintSheet(parts.sheet, frameOf(scene, projection), this.shift?.train.id ?? null);
      this.stale = false;
      publish(parts.top.canvas, this.sheet.frame);
    }

    const { frame } = this.sheet;
    const hover = this.pointer && !this.dragCursor && !gliding ? hitAt(frame, this.pointer) : null;
    parts.top.clear(width, height);
    paintPointerLayer(parts.top, this.sheet, hover, this.shift);
    parts.top.canvas.style.cursor = this.dragCursor ?? this.cursorOver(frame, hover);
    const tip = this.shift
      ? shiftTip(this.shift)
      : hover && tipFor(frame, hover, Boolean(this.actions.shiftTrain));
    if (tip && this.pointer) parts.tip.show(tip, this.pointer, this.size);
    else parts.tip.hide();
    if (gliding) this.redraw();
  }

  private cursorOver(frame: Frame, hit: Hit | null): string {
    if (hit?.kind === "mark") return "pointer";
    if (hit?.kind !== "train" || hit.trace.journey.overlay) return "default";
    return this.actions.shiftTrain && canPickUp(frame, hit) ? "ew-resize" : "pointer";
  }
}

/** Lets a browser test work out where a time and a station are. */
function publish(canvas: HTMLCanvasElement, { projection, scene }: Frame): void {
  const { plot, view } = projection;
  const stations = [...scene.axis.rowsOf].map(([id, rows]) => [id, projection.y(rows[0]!.position)]);
  canvas.dataset.view = JSON.stringify({ ...plot, start: view.start, end: view.end });
  canvas.dataset.stations = JSON.stringify(Object.fromEntries(stations));
}
