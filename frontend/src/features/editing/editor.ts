import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { createContext, useContext, useEffect, useEffectEvent } from "react";
import { useStore } from "zustand";
import type { Branch, Project } from "@/features/projects";
import type { Inheritance } from "@/timetable/inheritance";
import type { Collection } from "@/timetable/model";
import { lacking, type Need } from "./loading";
import type { BranchSocket, Message } from "./socket";
import type { Draft, WorkingCopy } from "./workingCopy";

/** What every part of the main screen works on. */
export interface Editor {
  project: Project;
  branch: Branch;
  /** A past commit that is being read instead of the working copy. */
  commit: string | null;
  canEdit: boolean;
  workingCopy: WorkingCopy;
  socket: BranchSocket;
}

export const EditorContext = createContext<Editor | null>(null);

export function useEditor(): Editor {
  return useContext(EditorContext)!;
}

export function useDraft<T>(select: (draft: Draft) => T): T {
  // The provider draws nothing below itself until there is a draft.
  return useStore(useEditor().workingCopy.store, (state) => select(state.draft!));
}

/** Whether the server has every edit: what it derives from the working copy knows nothing of the others. */
export function useIsSaved(): boolean {
  return useDraft((draft) => draft.unsent.length === 0);
}

/** Whether these trains are in the draft. If not, they are fetched. */
export function useLoaded(need: Need): boolean {
  const { workingCopy } = useEditor();
  const lacks = useDraft(({ saved }) => JSON.stringify(lacking(saved, need)));
  useEffect(() => {
    const rest = JSON.parse(lacks) as Need | null;
    if (rest) void workingCopy.load(rest);
  }, [workingCopy, lacks]);
  return lacks === "null";
}

/** Null on the normative timetable and its branches. */
export function useInheritance(): Inheritance | null {
  return useDraft(({ saved }) => saved.inheritance ?? null);
}

/** Something the server derives from the working copy: asked again whenever that, or its part `of`, changes. */
export function useDraftQuery<T>(
  key: readonly unknown[],
  fetch: (signal: AbortSignal) => Promise<T>,
  enabled = true,
  of?: readonly Collection[],
) {
  const { branch, commit } = useEditor();
  const version = useDraft(({ saved: { base, revision, changes } }) =>
    !of || changes.some(({ collection }) => of.includes(collection)) ? `${base}/${revision}` : base,
  );
  return useQuery({
    queryKey: ["branches", branch.id, commit, ...key, version],
    queryFn: ({ signal }) => fetch(signal),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
    enabled,
  });
}

export function useSocketMessages(handle: (message: Message) => void) {
  const { socket } = useEditor();
  const onMessage = useEffectEvent(handle);
  useEffect(() => socket.subscribe((message) => onMessage(message)), [socket]);
}
