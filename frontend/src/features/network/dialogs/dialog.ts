import { createContext, type ReactNode, useContext } from "react";

/** Shows a dialog over the view, or with null closes it. */
export const DialogContext = createContext<(dialog: ReactNode) => void>(() => {});

export function useDialog() {
  return useContext(DialogContext);
}
