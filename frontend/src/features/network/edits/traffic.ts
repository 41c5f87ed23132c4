/** Keeping trains and possessions in step with the network that they use. */
import { withFields } from "@/timetable/changes";
import { stillReplaced } from "@/timetable/copies";
import type { Call, Possession, Section, Train } from "@/timetable/model";
import type { Fields, Revision } from "./revision";

export function runsOver(section: Section, call: Call, next: Call | undefined): boolean {
  const { from, to } = section;
  return (call.station === from && next?.station === to) || (call.station === to && next?.station === from);
}

export function trainsOver(revision: Revision, section: Section): Train[] {
  return revision
    .trainsAt(section.from)
    .filter(({ calls }) => calls.some((call, index) => runsOver(section, call, calls[index + 1])));
}

/** Sets the fields that `edit` gives on each call for which it gives any. */
export function editCalls(
  revision: Revision,
  trains: readonly Train[],
  edit: (call: Call, next: Call | undefined) => Fields<Call> | false,
) {
  for (const train of trains) {
    let { calls } = train;
    train.calls.forEach((call, index) => {
      const fields = edit(call, train.calls[index + 1]);
      if (fields) calls = calls.with(index, withFields(call, fields));
    });
    if (calls !== train.calls) revision.patch("trains", train.id, { calls });
  }
}

/** Their cancellations go with them, and so do works trains' permits. */
export function removePossessions(revision: Revision, goes: (possession: Possession) => boolean) {
  for (const { id } of revision.all("possessions").filter(goes)) {
    revision.remove("possessions", id);
    for (const cancellation of revision.all("cancellations"))
      if (cancellation.possession === id) revision.remove("cancellations", cancellation.id);
    for (const other of revision.all("possessions"))
      if (other.instead_of === id) revision.patch("possessions", other.id, { instead_of: null });
    for (const train of revision.all("trains")) {
      const rest = train.possessions?.filter((each) => each !== id);
      if (rest?.length !== train.possessions?.length)
        revision.patch("trains", train.id, { possessions: rest?.length ? rest : null });
    }
  }
}

/** Drops what names a train that this revision deleted, or that no longer calls where the link needs it. */
export function removeBrokenLinks(revision: Revision) {
  const now = (id: string) => revision.find("trains", id);
  const start = (train: Train | undefined) => train?.calls[0]!.station;
  const end = (train: Train | undefined) => train?.calls.at(-1)!.station;
  const leaves = (id: string, station: string) =>
    now(id)
      ?.calls.slice(0, -1)
      .some((call) => call.station === station) ?? false;
  const was = (id: string) => revision.base.trains.get(id);

  for (const { id, train } of revision.all("cancellations"))
    if (train != null && !now(train)) revision.remove("cancellations", id);
  for (const train of revision.all("trains")) {
    const next = train.turns_into?.train;
    if (next != null && (start(now(next)) !== start(was(next)) || end(train) !== end(was(train.id))))
      revision.patch("trains", train.id, { turns_into: null });
    if (train.replaces != null && !now(train.replaces))
      revision.patch("trains", train.id, { replaces: stillReplaced(revision.base, train, (id) => !now(id)) });
  }
  editCalls(revision, revision.all("trains"), ({ station, coupled_to, connections = [] }) => {
    const kept = connections.filter(({ train }) => now(train) === was(train) || leaves(train, station));
    const alone = coupled_to != null && !now(coupled_to);
    if (!alone && kept.length === connections.length) return false;
    return { connections: kept.length > 0 ? kept : null, coupled_to: alone ? null : coupled_to };
  });
}
