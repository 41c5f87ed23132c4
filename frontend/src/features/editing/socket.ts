import { deepEqual } from "fast-equals";
import { WebSocket } from "partysocket";
import { createStore } from "zustand";
import type { Schemas } from "@/api/client";

/** One browser tab that has the branch open. */
interface Tab {
  tab: number;
  user: number;
  name: string;
  train: string | null;
}

interface Status {
  state: "connecting" | "open" | "lost";
  here: readonly Tab[];
}

export type Message =
  | { type: "hello" | "pong"; number: number; here: Tab[] }
  | ({ type: "present" } & Tab)
  | { type: "left"; tab: number }
  | { type: "commit"; number: number; commit: string; message: string; user: number; name: string }
  | { type: "working_copy"; user: number; revision: number }
  | {
      type: "job";
      job: number;
      branch: number;
      state: Schemas["Job"]["state"];
      progress: Schemas["Job"]["progress"];
      seconds: number;
    }
  | { type: "project" | "watching" }
  /** Not from the server: the socket has just been lost. */
  | { type: "closed" };

const PING_MS = 10_000;

/** The branch's news. Reconnects by itself, and hands on numbered events once each and in order. */
export class BranchSocket {
  readonly store = createStore<Status>(() => ({ state: "connecting", here: [] }));
  private readonly listeners = new Set<(message: Message) => void>();
  private socket: WebSocket | null = null;
  private lastEvent: number | null = null;
  private answered = true;

  constructor(private readonly branchId: number) {}

  /** Returns the function that disconnects. */
  connect(): () => void {
    const address = `${location.origin.replace(/^http/, "ws")}/ws/v1/branches/${this.branchId}/`;
    const socket = new WebSocket(address, [], {
      minReconnectionDelay: 500,
      maxReconnectionDelay: 4000,
      maxEnqueuedMessages: 0,
    });
    this.socket = socket;
    socket.onmessage = (event: MessageEvent<string>) => this.receive(JSON.parse(event.data) as Message);
    socket.onclose = () => this.lose();
    const pinging = setInterval(() => this.ping(), PING_MS);
    return () => {
      clearInterval(pinging);
      socket.onclose = null;
      socket.close();
    };
  }

  subscribe(listener: (message: Message) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  send(message: object) {
    this.socket?.send(JSON.stringify(message));
  }

  /** A pulled cable closes nothing, so silence is the only sign of it. */
  private ping() {
    if (this.store.getState().state !== "open") return;
    if (!this.answered) return this.socket?.reconnect();
    this.answered = false;
    this.send({ type: "ping" });
  }

  private lose() {
    this.store.setState({ state: "lost", here: [] });
    this.tell({ type: "closed" });
  }

  private receive(message: Message) {
    this.answered = true;
    if (message.type === "present" || message.type === "left") {
      const others = this.store.getState().here.filter(({ tab }) => tab !== message.tab);
      this.store.setState({ here: message.type === "left" ? others : [...others, message] });
    } else if (message.type === "hello" || message.type === "pong") {
      const { here } = this.store.getState();
      this.store.setState({ state: "open", here: deepEqual(here, message.here) ? here : message.here });
      this.lastEvent ??= message.number;
      if (message.number > this.lastEvent) this.send({ type: "catch_up", after: this.lastEvent });
    } else if ("number" in message && this.lastEvent !== null) {
      if (message.number <= this.lastEvent) return;
      if (message.number > this.lastEvent + 1 && !("replayed" in message))
        return this.send({ type: "catch_up", after: this.lastEvent });
      this.lastEvent = message.number;
    }
    this.tell(message);
  }

  private tell(message: Message) {
    for (const listener of this.listeners) listener(message);
  }
}
