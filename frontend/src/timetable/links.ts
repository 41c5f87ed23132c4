/** Turnrounds, connections and couplings: what one train says about another. */
import { addTo, cached } from "./cached";
import { withFields } from "./changes";
import type { Call, Link, Train } from "./model";
import type { Timetable } from "./timetable";

export type LinkKind = "turnround" | "connection" | "coupling";

export interface TrainLink {
  kind: LinkKind;
  /** The train that stores it. */
  train: Train;
  /** The id of the train that it names. */
  other: string;
  /** The call of `train` where it is, or where a coupling begins. */
  index: number;
  /** The call where a coupling ends; otherwise `index`. */
  until: number;
  least: number;
}

export const linksFrom = cached((train: Train): readonly TrainLink[] => {
  const links: TrainLink[] = [];
  const add = (kind: LinkKind, index: number, link: Link, until = index) =>
    links.push({ kind, train, other: link.train, index, until, least: link.least ?? 0 });
  const last = train.calls.length - 1;
  for (const [index, { connections, coupled_to }] of train.calls.entries()) {
    for (const link of connections ?? []) add("connection", index, link);
    if (coupled_to != null && index < last && train.calls[index - 1]?.coupled_to !== coupled_to) {
      const until = train.calls.findIndex(
        (call, at) => at > index && (at === last || call.coupled_to !== coupled_to),
      );
      add("coupling", index, { train: coupled_to }, until);
    }
  }
  if (train.turns_into) add("turnround", last, train.turns_into);
  return links;
});

const linksByTarget = cached((trains: Timetable["trains"]) => {
  const index = new Map<string, TrainLink[]>();
  for (const train of trains.values()) for (const link of linksFrom(train)) addTo(index, link.other, link);
  return index;
});

export function linksTo(timetable: Timetable, id: string): readonly TrainLink[] {
  return linksByTarget(timetable.trains).get(id) ?? [];
}

/** The link's train with the link stored in it, or with its new least time if it was there. */
export function withLink(link: TrainLink): Train {
  const stored: Link = withFields<Link>({ train: link.other }, { least: link.least || null });
  return written(link, stored);
}

export function withoutLink(link: TrainLink): Train {
  return written(link, null);
}

function written({ kind, train, other, index, until }: TrainLink, stored: Link | null): Train {
  if (kind === "turnround") return withFields(train, { turns_into: stored });
  const edited = (call: Call, at: number) => {
    if (kind === "coupling")
      return at >= index && at < until ? withFields(call, { coupled_to: stored?.train }) : call;
    if (at !== index) return call;
    const old = call.connections ?? [];
    const place = old.findIndex((each) => each.train === other);
    return withConnections(
      call,
      old.toSpliced(place < 0 ? old.length : place, 1, ...(stored ? [stored] : [])),
    );
  };
  return { ...train, calls: train.calls.map(edited) };
}

function withConnections(call: Call, connections: Link[]): Call {
  return withFields(call, { connections: connections.length ? connections : null });
}

/** Points each link at the train that `target` gives for the one it names, or drops it if that gives none. */
export function relinked(train: Train, target: (id: string) => string | undefined): Train {
  const moved = (link: Link) => {
    const id = target(link.train);
    return id === undefined ? [] : [{ ...link, train: id }];
  };
  const calls = train.calls.map((call) =>
    withFields(withConnections(call, (call.connections ?? []).flatMap(moved)), {
      coupled_to: call.coupled_to && target(call.coupled_to),
    }),
  );
  return withFields(train, { calls, turns_into: train.turns_into && moved(train.turns_into)[0] });
}

/** The trains, and all that run coupled with them: one of those cannot move without the other. */
export function withCoupled(timetable: Timetable, ids: Iterable<string>): Train[] {
  const found = new Set(ids);
  for (const id of found) {
    const train = timetable.trains.get(id);
    for (const link of train ? [...linksFrom(train), ...linksTo(timetable, id)] : []) {
      if (link.kind === "coupling") found.add(link.other).add(link.train.id);
    }
  }
  return [...found].flatMap((id) => timetable.trains.get(id) ?? []);
}
