import classes from "./Graph.module.css";
import type { Tip } from "./input/tips";
import { clamp, type Point } from "./view/viewport";

const GAP = 14;
const EDGE = 4;

function element(tag: string, className: string | undefined, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className ?? "";
  made.append(...children);
  return made;
}

/** Where a box starts along one axis: on the preferred side of the point if it fits there. */
function beside(point: number, size: number, room: number, preferBefore: boolean): number {
  const [before, after] = [point - GAP - size, point + GAP];
  const goesBefore = preferBefore ? before >= EDGE : after + size > room - EDGE;
  return clamp(goesBefore ? before : after, EDGE, room - size - EDGE);
}

/** The tip follows the pointer every frame, so it is written straight into the page rather than through React. */
export class TipBox {
  private shown = "";
  private size = { width: 0, height: 0 };
  private place: (() => void) | undefined;

  constructor(
    private readonly box: HTMLElement,
    signal: AbortSignal,
  ) {
    // Asking the box for its size would lay the page out in the middle of every frame of a drag.
    const observer = new ResizeObserver(() => {
      this.size = { width: box.offsetWidth, height: box.offsetHeight };
      this.place?.();
    });
    observer.observe(box);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  hide(): void {
    this.box.hidden = true;
    this.shown = "";
  }

  /** A screen reader reads out an `announced` tip. */
  show(tip: Tip, at: Point, bounds: { width: number; height: number }, announced: boolean): void {
    this.box.ariaLive = announced ? "polite" : "off";
    const content = JSON.stringify(tip);
    if (content !== this.shown) this.write(tip);
    this.shown = content;
    this.place = () => {
      const x = beside(at.x, this.size.width, bounds.width, false);
      // On the left of the pointer, the corner that is clear of the thread is the opposite one.
      const above = tip.above !== undefined && tip.above === x > at.x;
      const y = beside(at.y, this.size.height, bounds.height, above);
      this.box.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    };
    this.place();
  }

  private write({ title, aside, colour, lines, problems = [], notes = [] }: Tip): void {
    const heading = element("div", classes.heading, element("strong", undefined, title));
    if (aside) heading.append(element("span", classes.note, aside));
    if (colour) {
      const swatch = element("span", classes.swatch);
      swatch.style.backgroundColor = colour;
      heading.prepend(swatch);
    }
    this.box.replaceChildren(
      heading,
      ...lines.map((line) => element("div", undefined, line)),
      ...problems.map((problem) => element("div", classes.problem, problem)),
      ...notes.map((note) => element("div", classes.note, note)),
    );
    this.box.hidden = false;
  }
}
