import { useEffect, useMemo } from "react";
import { useStore } from "zustand";
import { useUser } from "@/features/accounts";
import { useEditor } from "@/features/editing";

export interface Person {
  id: number;
  name: string;
  /** What their tabs have selected. */
  trains: string[];
}

/** The others who have this branch open. Tells them in turn which train is selected here. */
export function usePresence(selected: string | null): Person[] {
  const { socket } = useEditor();
  const me = useUser().id;
  const tabs = useStore(socket.store, (store) => store.here);
  const connected = useStore(socket.store, (store) => store.state === "open");
  useEffect(() => {
    if (connected) socket.send({ type: "select", train: selected });
  }, [socket, connected, selected]);
  return useMemo(() => {
    const people = new Map<number, Person>();
    for (const { user, name, train } of tabs.filter((tab) => tab.user !== me)) {
      const person = people.get(user) ?? { id: user, name, trains: [] };
      if (train && !person.trains.includes(train)) person.trains.push(train);
      people.set(user, person);
    }
    return [...people.values()].sort((a, b) => a.id - b.id);
  }, [tabs, me]);
}
