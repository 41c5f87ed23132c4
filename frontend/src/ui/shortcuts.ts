import { getHotkeyHandler, useWindowEvent } from "@mantine/hooks";
import { useEffect, useId } from "react";
import { createStore } from "zustand";

export interface Shortcut {
  /** `mod+shift+Z`, `alt+ArrowLeft`, `Slash`. Other keys than Latin letters go by their place. */
  keys: readonly string[];
  label: string;
  /** Missing for a key or a gesture that is handled elsewhere and only listed. */
  run?: () => void;
  /** The fields in which it works too: all, or those that hold no half-typed text. */
  inFields?: "all" | "settled";
}

export interface ShortcutGroup {
  title: string;
  shortcuts: readonly Pick<Shortcut, "keys" | "label">[];
}

/** The shortcuts that work now, by who set them up. The help sheet lists these. */
export const activeShortcuts = createStore<Record<string, ShortcutGroup | undefined>>(() => ({}));

const LAYERS = "[role=dialog], [role=menu]";

/** The Esc that closes a dialog gets here when that has left the page, but still has it on its path. */
function isBusy(event: KeyboardEvent): boolean {
  const isLayer = (target: EventTarget) => target instanceof Element && target.matches(LAYERS);
  return document.querySelector(LAYERS) !== null || event.composedPath().some(isLayer);
}

const TYPED_IN = "textarea, select, input:not([type=checkbox], [type=radio])";

const SETTLED = "[data-settled], select";

export function useShortcuts(title: string, shortcuts: readonly Shortcut[]) {
  function handle(event: KeyboardEvent) {
    if (event.defaultPrevented || isBusy(event)) return;
    const isIn = (fields: string) => event.target instanceof Element && event.target.matches(fields);
    // So that Ctrl+Z is undo in a German layout and in a Russian one.
    const options = { usePhysicalKeys: !/^[a-z]$/i.test(event.key) };
    for (const { keys, run, inFields } of shortcuts) {
      const works = !isIn(TYPED_IN) || inFields === "all" || (inFields === "settled" && isIn(SETTLED));
      if (run && works) getHotkeyHandler(keys.map((key) => [key, () => run(), options]))(event);
    }
  }
  useWindowEvent("keydown", handle);
  // With Alt, before the control that has the focus: a row of tabs would take Alt+→ for →.
  useWindowEvent(
    "keydown",
    (event) => {
      if (!event.altKey) return;
      handle(event);
      if (event.defaultPrevented) event.stopPropagation();
    },
    { capture: true },
  );

  const id = useId();
  const listed = JSON.stringify({ title, shortcuts });
  useEffect(() => {
    activeShortcuts.setState({ [id]: JSON.parse(listed) as ShortcutGroup });
    return () => activeShortcuts.setState({ [id]: undefined });
  }, [id, listed]);
}
