/** Everything there is to draw, in graph time and line position. It knows nothing of zoom or pixels. */
import { useMemo } from "react";
import type { Conflict, Train } from "@/timetable/model";
import type { GraphProps, NeighbourSelection, Tints } from "../props";
import { axisOf, type Row } from "./axis";
import { closuresOf, type Closure } from "./closures";
import { Day } from "./days";
import type { Ground } from "./ground";
import { journeysOf, type Journey } from "./journeys";
import { marksOf, type Mark } from "./marks";
import { rankRows } from "./ranks";
import { roomOf, type Room } from "./room";
import { tiesOf, type Tie } from "./ties";

export interface Scene extends Ground {
  lineId: string;
  /** The stations that are opened into their tracks. */
  open: readonly Row[];
  canOpen: boolean;
  rankedRows: readonly Row[];
  /** The faint overlays', the timetable's own, then the other overlays'. */
  journeys: readonly Journey[];
  ties: readonly Tie[];
  closures: readonly Closure[];
  marks: readonly Mark[];
  /** The one in hand. */
  selectedTrain: string | null;
  selected: ReadonlySet<string>;
  room: Room | undefined;
  isHidden(train: Train): boolean;
  activeConflict: string | null;
  selectedPossession: string | null;
  changedTrains: ReadonlySet<string> | undefined;
  neighbourSelections: readonly NeighbourSelection[];
  faded: boolean;
  tints: Tints | undefined;
}

const isFaint = ({ overlay }: Journey) => overlay?.faint;

const NONE: readonly never[] = [];

/** Each part is rebuilt only when what it rests on changes. */
export function useScene(props: GraphProps): Scene {
  const { timetable, line, date, settings, selectedTrain, selection, slack, changedTrains } = props;
  const {
    activeConflict = null,
    selectedPossession = null,
    neighbourSelections = NONE,
    faded = false,
    tints,
  } = props;
  const [start, opened] = [settings?.dayStart, settings?.open];
  const day = useMemo(() => new Day(date, start), [date, start]);
  const ground = useMemo(() => ({ timetable, axis: axisOf(timetable, line), day }), [timetable, line, day]);
  const fixed = useMemo(() => {
    const open = ground.axis.rows.filter((row) => row.lanes.length > 0 && opened?.includes(row.id));
    const rankedRows = [...new Set([...open, ...rankRows(ground.timetable, ground.axis)])];
    return {
      ...ground,
      lineId: line.id,
      open,
      canOpen: Boolean(opened),
      rankedRows,
      closures: closuresOf(ground),
    };
  }, [ground, line.id, opened]);
  const selected = useMemo(
    () => new Set(selection?.map(({ id }) => id) ?? (selectedTrain === null ? [] : [selectedTrain])),
    [selection, selectedTrain],
  );
  const shown = useShown(ground, selected, props);
  const room = useMemo(() => {
    const own = shown.journeys.filter(({ train, overlay }) => train.id === selectedTrain && !overlay);
    return slack && roomOf(ground, own, slack);
  }, [ground, shown.journeys, selectedTrain, slack]);
  return useMemo(
    () => ({
      ...fixed,
      ...shown,
      ...{
        selectedTrain,
        selected,
        room,
        activeConflict,
        selectedPossession,
        changedTrains,
        neighbourSelections,
        faded,
        tints,
      },
    }),
    [
      fixed,
      shown,
      selectedTrain,
      selected,
      room,
      activeConflict,
      selectedPossession,
      changedTrains,
      neighbourSelections,
      faded,
      tints,
    ],
  );
}

/** What the filter leaves. It never hides a selected train, one of the active conflict, or a shown train's conflict. */
function useShown(ground: Ground, selected: ReadonlySet<string>, props: GraphProps) {
  const { conflicts, morrow, earlyWarnings = NONE, overlays = NONE, hidden, activeConflict } = props;
  const own = useMemo(() => ({ journeys: journeysOf(ground), ties: tiesOf(ground) }), [ground]);
  const laidOver = useMemo(() => overlays.flatMap((each) => journeysOf(ground, each)), [ground, overlays]);
  const marks = useMemo(
    () => [
      ...marksOf(ground, { conflicts, morrow }),
      ...marksOf(ground, { conflicts: earlyWarnings, morrow: morrow && earlyWarnings }, true),
    ],
    [ground, conflicts, morrow, earlyWarnings],
  );
  return useMemo(() => {
    const active = marks.find(({ conflict }) => conflict.id === activeConflict)?.conflict.trains;
    const isHidden = ({ id, category }: Train) =>
      Boolean(hidden?.has(category)) && !selected.has(id) && !active?.includes(id);
    const allHidden = ({ trains }: Conflict) =>
      trains.length > 0 &&
      trains.map((id) => ground.timetable.trains.get(id)).every((train) => train && isHidden(train));
    return {
      isHidden,
      journeys: [
        ...laidOver.filter(isFaint),
        ...own.journeys,
        ...laidOver.filter((each) => !isFaint(each)),
      ].filter(({ train }) => !isHidden(train)),
      ties: own.ties.filter(({ kind, from, to }) =>
        kind === "turnround"
          ? !isHidden(from) || !isHidden(to)
          : selected.has(from.id) || selected.has(to.id),
      ),
      marks: marks.filter(({ conflict }) => !allHidden(conflict)),
    };
  }, [ground, own, laidOver, marks, hidden, selected, activeConflict]);
}
