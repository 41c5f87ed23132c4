import { between, WHOLE, type Viewport } from "./viewport";

const GLIDE_MS = 280;

/** Holds the viewport and moves it, at once or smoothly. */
export class Camera {
  view = WHOLE;
  onChange: (() => void) | undefined;
  private glide: { from: Viewport; to: Viewport; began: number } | null = null;

  /** Where the view will come to rest, so that quick key presses add up. */
  get destination(): Viewport {
    return this.glide?.to ?? this.view;
  }

  jumpTo(view: Viewport): void {
    this.view = view;
    this.glide = null;
    this.onChange?.();
  }

  glideTo(view: Viewport): void {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) this.jumpTo(view);
    else this.glide = { from: this.view, to: view, began: performance.now() };
    this.onChange?.();
  }

  /** Moves on to the present; true while there is further to go. */
  advance(): boolean {
    if (!this.glide) return false;
    const { from, to, began } = this.glide;
    const share = (performance.now() - began) / GLIDE_MS;
    if (share >= 1) this.jumpTo(to);
    else this.view = between(from, to, 1 - (1 - share) ** 3);
    return share < 1;
  }
}
