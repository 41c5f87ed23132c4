import { useLocation } from "react-router";
import type { Schemas } from "@/api/client";

/** What was typed in the dialog for a new project. */
export function useSettings() {
  const settings = (useLocation().state ?? {}) as Schemas["LandingRequest"];
  const { first, last } = settings;
  return { settings, period: first && last ? { first, last } : undefined };
}
