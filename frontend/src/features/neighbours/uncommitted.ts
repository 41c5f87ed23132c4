import { createStore } from "zustand";
import type { Train } from "@/timetable/model";

/** The neighbours' uncommitted trains on the line in view, for the features that must keep clear of them. */
export const theirTrains = createStore<{ trains: readonly Train[] }>(() => ({ trains: [] }));
