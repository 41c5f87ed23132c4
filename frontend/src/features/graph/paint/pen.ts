import type { Point, Rect } from "../view/viewport";
import { COLOURS, FONTS } from "./theme";

export const TAG_HEIGHT = 17;
const MOST_MEASURES = 20_000;

/** A canvas in CSS pixels, with crisp rules and remembered text widths. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  width = 0;
  height = 0;
  ratio = 1;
  /** By font, then by text. */
  private readonly widths = new Map<string, Map<string, number>>();

  constructor(readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext("2d")!;
  }

  /** Starts a new picture. */
  clear(width: number, height: number): void {
    const { canvas, context } = this;
    [this.width, this.height, this.ratio] = [width, height, devicePixelRatio];
    const [across, down] = [Math.round(width * this.ratio), Math.round(height * this.ratio)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    context.lineJoin = "round";
    context.textBaseline = "middle";
  }

  /** Whatever `draw` changes in the context ends with it. */
  within({ left, top, width, height }: Rect, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    draw();
    context.restore();
  }

  snap(value: number): number {
    return Math.round(value * this.ratio) / this.ratio;
  }

  fill(left: number, top: number, width: number, height: number, colour: string): void {
    this.context.fillStyle = colour;
    this.context.fillRect(this.snap(left), this.snap(top), this.snap(width), this.snap(height));
  }

  /** A level or upright line, on whole device pixels. */
  rule(x1: number, y1: number, x2: number, y2: number, colour: string, dash: number[] = [], width = 1): void {
    const { context, ratio } = this;
    const thickness = Math.max(1, Math.floor(width * ratio)) / ratio;
    const centred = (value: number) => this.snap(value - thickness / 2) + thickness / 2;
    if (x1 === x2) x1 = x2 = centred(x1);
    else y1 = y2 = centred(y1);
    context.strokeStyle = colour;
    context.lineWidth = thickness;
    context.lineCap = "butt";
    if (dash.length > 0) context.setLineDash(dash);
    context.beginPath();
    context.moveTo(x1, y1);
    context.lineTo(x2, y2);
    context.stroke();
    if (dash.length > 0) context.setLineDash([]);
  }

  text(
    text: string,
    x: number,
    y: number,
    font: string,
    colour: string,
    align: CanvasTextAlign = "center",
  ): void {
    const { context } = this;
    context.font = font;
    context.fillStyle = colour;
    context.textAlign = align;
    context.fillText(text, x, y + 0.5);
  }

  measure(text: string, font: string): number {
    let known = this.widths.get(font);
    if (!known || known.size > MOST_MEASURES) this.widths.set(font, (known = new Map()));
    let width = known.get(text);
    if (width === undefined) {
      this.context.font = font;
      known.set(text, (width = this.context.measureText(text).width));
    }
    return width;
  }

  forgetMeasures(): void {
    this.widths.clear();
  }

  ellipsised(text: string, font: string, room: number): string {
    if (this.measure(text, font) <= room) return text;
    const letters = [...text].slice(0, Math.ceil(room / 3));
    const shortened = () => `${letters.join("").trimEnd()}…`;
    while (letters.length > 1 && this.measure(shortened(), font) > room) letters.pop();
    return shortened();
  }

  tagWidth(text: string): number {
    return Math.ceil(this.measure(text, FONTS.tag)) + 10;
  }

  /** Text in a rounded box centred on a point: filled with the colour, or outlined in it. */
  tag(text: string, { x, y }: Point, colour: string, filled = true): void {
    const { context } = this;
    const width = this.tagWidth(text);
    const [left, top] = [Math.round(x - width / 2) + 0.5, Math.round(y - TAG_HEIGHT / 2) + 0.5];
    context.beginPath();
    context.roundRect(left, top, width, TAG_HEIGHT - 1, 4);
    context.fillStyle = filled ? colour : COLOURS.white;
    context.strokeStyle = colour;
    context.lineWidth = 1;
    context.fill();
    context.stroke();
    this.text(text, left + width / 2, top + (TAG_HEIGHT - 1) / 2, FONTS.tag, filled ? COLOURS.white : colour);
  }
}
