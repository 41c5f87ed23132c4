import { useLocalStorage, useThrottledCallback } from "@mantine/hooks";
import { useEffect, useMemo, useRef } from "react";
import { useTranslation } from "react-i18next";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useUser } from "@/features/accounts";
import { useDraft, useDraftQuery, useEditor, useSocketMessages } from "@/features/editing";
import type { NeighbourSelection, Overlay } from "@/features/graph";
import { useVariants } from "@/features/projects";
import type { Conflict, Line } from "@/timetable/model";
import { useAddress } from "@/ui/address";
import { notify } from "@/ui/notify";
import { personColour } from "@/ui/PersonAvatar";
import { type Person, usePresence } from "./presence";
import { theirTrains } from "./uncommitted";
import { useWatch } from "./watching";

export type Neighbour = Schemas["Neighbour"];

export type SharedDates = Schemas["SharedDates"];

const NOBODY: never[] = [];
const REREAD_MS = 400;

/** What the others on this branch are doing, ready for the graph and the panels. */
export interface Neighbourhood {
  here: Person[];
  /** Those with uncommitted work, whether they are here or not. */
  working: Neighbour[];
  selections: NeighbourSelection[];
  ghosts: Overlay[];
  ghostsShown: boolean;
  showGhosts: (shown: boolean) => void;
  /** The other variant and daily timetables on this one's dates. */
  sharing: SharedDates[];
  earlyWarnings: Conflict[];
  /** Early warnings and edits that will clash. */
  warningCount: number;
}

function useNeighbours(line: Line | undefined): Neighbour[] {
  const { branch, commit } = useEditor();
  useWatch(line);
  const me = useUser().id;
  const params = { ...onBranch(branch.id), query: { line: line?.id || undefined } };
  const query = useDraftQuery(
    ["neighbours", line?.id],
    (signal) => ok(api.GET("/api/v1/branches/{branch_id}/working-copy/neighbours/", { params, signal })),
    !commit,
  );
  // In turn: on a busy branch each request would cancel the last, and none would finish. And outside React's
  // state, so that an answer with nothing new draws nothing.
  const turn = useRef({ reading: Promise.resolve<unknown>(null), isWaiting: false });
  const reread = useThrottledCallback(() => {
    if (commit || turn.current.isWaiting) return;
    turn.current.isWaiting = true;
    turn.current.reading = turn.current.reading.then(() => {
      turn.current.isWaiting = false;
      return query.refetch();
    });
  }, REREAD_MS);
  useSocketMessages((message) => {
    // A pong, too: it stands in for a message that was lost, and for those from far away.
    if (
      message.type === "working_copy"
        ? message.user !== me
        : ["hello", "pong", "project", "watching"].includes(message.type)
    )
      reread();
  });
  return query.data ?? NOBODY;
}

function useSharedDates(): SharedDates[] {
  const { project, branch, commit } = useEditor();
  const params = onBranch(branch.id);
  const heads = project.branches.map(({ head, archived }) => archived || head);
  const variants = useVariants(project.id).data?.map(({ dates }) => dates);
  const query = useDraftQuery(
    ["shared-dates", heads, variants],
    (signal) => ok(api.GET("/api/v1/branches/{branch_id}/working-copy/shared-dates/", { params, signal })),
    !commit && branch.kind !== "normative",
  );
  return query.data ?? NOBODY;
}

const warningsOf = (neighbour: Neighbour) => neighbour.early_warnings.length + neighbour.clashing.length;

/** Says so when a neighbour first comes in the way, as it may be their edit that did it. */
function useAlerts(working: readonly Neighbour[]) {
  const { t } = useTranslation("neighbours");
  const isListed = useAddress()[0].get("tab") === "early";
  const warned = useRef(new Set<number>());
  useEffect(() => {
    const inTheWay = working.filter(warningsOf);
    for (const { user, name } of inTheWay) {
      if (!isListed && !warned.current.has(user)) notify(t("alert", { name }), t("earlyWarning"));
    }
    warned.current = new Set(inTheWay.map(({ user }) => user));
  }, [working, isListed, t]);
}

export function useNeighbourhood(line: Line | undefined, selected: string | null): Neighbourhood {
  const { t } = useTranslation("neighbours");
  const here = usePresence(selected);
  const working = useNeighbours(line);
  const committed = useDraft((draft) => draft.saved.committed.trains);
  const [ghostsShown, showGhosts] = useLocalStorage({ key: "nitka/ghosts", defaultValue: true });
  useAlerts(working);
  useEffect(() => {
    theirTrains.setState({ trains: working.flatMap(({ trains }) => trains) });
    return () => theirTrains.setState({ trains: [] });
  }, [working]);

  const selections = useMemo(
    () =>
      here.flatMap(({ id, name, trains }) =>
        trains.map((train) => ({ train, name, colour: personColour(id) })),
      ),
    [here],
  );
  const ghosts = useMemo(() => {
    const overlays = working.flatMap(({ user, name, trains, deleted }): Overlay[] => {
      const look = { colour: personColour(user), style: "dotted" } as const;
      return [
        { id: `ghost-${user}`, label: name, trains, ...look },
        {
          id: `deleted-${user}`,
          label: t("deletes", { name }),
          trains: deleted.flatMap((id) => committed.get(id) ?? []),
          ...look,
        },
      ];
    });
    return ghostsShown ? overlays.filter((overlay) => overlay.trains.length > 0) : [];
  }, [working, committed, ghostsShown, t]);
  const sharing = useSharedDates();
  const earlyWarnings = useMemo(
    () => [...working.flatMap((each) => each.early_warnings), ...sharing.flatMap((each) => each.conflicts)],
    [working, sharing],
  );
  const counts = [...working.map(warningsOf), ...sharing.map((each) => each.conflict_count)];
  const warningCount = counts.reduce((sum, count) => sum + count, 0);
  return { here, working, sharing, selections, ghosts, ghostsShown, showGhosts, earlyWarnings, warningCount };
}
