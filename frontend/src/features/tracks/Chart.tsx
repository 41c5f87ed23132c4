import { useElementSize } from "@mantine/hooks";
import { type KeyboardEvent, type SetStateAction, useEffect, useEffectEvent, useMemo, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { useRecall } from "@/features/trains";
import { useView } from "@/features/view";
import { trainsOf } from "@/timetable/changes";
import { categoryColour } from "@/timetable/colours";
import type { Conflict, Line, Station } from "@/timetable/model";
import { DAY, formatClock } from "@/timetable/times";
import { ViewStatus } from "@/ui/ViewFrame";
import { Bar, barId } from "./Bar";
import type { OnPick } from "./current";
import { useGestures } from "./gestures";
import { useMoving } from "./moving";
import { lengthOf, meet, REACH, showing, type Span, ticksIn } from "./period";
import type { Preview } from "./preview";
import { rowsOf, withRoomForName } from "./rows";
import { conflictsOn, type Stay } from "./stays";
import { TrackHeading } from "./TrackHeading";
import classes from "./Tracks.module.css";
import { describe, trackName } from "./words";

const LANE = 36;
const LETTER = 6.8;
const OTHER_DAYS = [
  { start: REACH.start, end: 0 },
  { start: DAY, end: REACH.end },
];

function showRow(scroller: HTMLElement) {
  scroller.querySelector("[data-target], [data-current]")?.scrollIntoView({ block: "nearest" });
}

interface Props {
  line: Line;
  station: Station;
  conflicts: readonly Conflict[];
  stays: readonly Stay[];
  /** Set while the stays are those of a proposal, which cannot be edited. */
  preview: Preview | undefined;
  current: Stay | undefined;
  onPick: OnPick;
  span: Span;
  setSpan: (span: SetStateAction<Span>) => void;
}

export function Chart({ line, station, conflicts, stays, preview, current, onPick, span, setSpan }: Props) {
  const { t } = useTranslation("tracks");
  const view = useView();
  const { date } = view;
  const timetable = useDraft((draft) => draft.timetable);
  const changes = useDraft((draft) => draft.changes);
  const rows = useMemo(() => rowsOf(timetable, station, date, stays), [timetable, station, date, stays]);
  const notes = useMemo(() => {
    const here = conflicts.filter(({ spot }) => spot.from_station === station.id);
    return new Map(
      stays.map((stay) => {
        const own = conflictsOn(stay, here, date);
        const change = preview?.changeOf(stay);
        const summary = change ? `${describe(stay)} · ${change}` : describe(stay);
        const words = [summary, ...own.map(({ message }) => message)].join("\n");
        return [stay, { conflicts: own, summary, words, isProposed: Boolean(change) }];
      }),
    );
  }, [stays, conflicts, station.id, date, preview]);
  const changed = new Set(trainsOf(changes, "after").map(({ id }) => id));
  const selected = new Set(view.trains.map(({ id }) => id));
  const hasAny = (stay: Stay, ids: ReadonlySet<string>) =>
    stay.members.some(({ train }) => ids.has(train.id));

  function showCurrent() {
    if (current && !meet(span, current)) setSpan(showing(span, current));
  }

  const scroller = useRef<HTMLDivElement>(null);
  const axis = useRef<HTMLDivElement>(null);
  const { ref: measured, width } = useElementSize<HTMLDivElement>();
  const moving = useMoving(line, station, rows, stays, !preview);
  const gestures = useGestures({ scroller, axis, span, setSpan, stays, moving, onPick });
  const inHand = moving.target ?? rows.find(({ id }) => id === current?.track);
  const handIndex = inHand ? rows.indexOf(inHand) : -1;
  const onCurrent = useEffectEvent(showCurrent);
  useEffect(() => onCurrent(), [current?.key]);
  useEffect(() => showRow(scroller.current!), [handIndex, current?.key]);
  useRecall(() => {
    showCurrent();
    showRow(scroller.current!);
  });

  function onKeyDown(event: KeyboardEvent) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (across) {
      const next = current ? stays[stays.indexOf(current) + across] : stays.find((stay) => meet(stay, span));
      moving.cancel();
      if (next) onPick(next);
    } else if (down && current && moving.canMove) moving.carry(current, handIndex + down);
    else if (moving.stay && event.key === "Enter") moving.drop();
    else if (moving.stay && event.key === "Escape") moving.cancel();
    else return;
    event.preventDefault();
  }

  const perSecond = width / lengthOf(span);
  const x = (time: number) => (time - span.start) * perSecond;
  const across = ({ start, end }: Span) => ({ left: x(start), width: x(end) - x(start) });
  const ticks = ticksIn(span, 54 / perSecond);
  const nameExtent = (stay: Stay) => {
    const start = Math.max(0, x(stay.start));
    return { start, end: start + stay.name.length * LETTER + (notes.get(stay)!.conflicts.length ? 18 : 5) };
  };
  const verdict = moving.verdicts[handIndex];
  const hint =
    stays.length === 0 ? "noCalls" : preview ? "planner.hint" : moving.canMove ? "hint" : "hintReadOnly";

  return (
    <>
      <div ref={scroller} className={classes.chart}>
        <div className={classes.hours} aria-hidden>
          <div className={classes.heading} />
          <div ref={axis} className={classes.plot}>
            <div ref={measured} />
            {ticks.map((time) => (
              <span key={time} style={{ left: x(time) }} hidden={x(time) > width - 36}>
                {formatClock(time)}
              </span>
            ))}
          </div>
        </div>
        <div
          role="listbox"
          tabIndex={0}
          className={classes.rows}
          aria-label={t("label", { station: station.name })}
          aria-multiselectable
          aria-activedescendant={current && barId(current)}
          data-movable={moving.canMove || undefined}
          onKeyDown={onKeyDown}
          onBlur={moving.cancel}
          {...gestures}
        >
          {rows.map((row, index) => (
            <div
              key={JSON.stringify(row.id)}
              role="group"
              aria-label={trackName(row.id)}
              className={classes.row}
              data-target={row === moving.target || undefined}
            >
              <div aria-hidden className={classes.side}>
                <TrackHeading row={row} verdict={moving.verdicts[index]} />
              </div>
              <div className={classes.plot} style={{ minHeight: row.lanes.length * LANE + 6 }}>
                {OTHER_DAYS.map((day) => (
                  <i key={day.start} className={classes.otherDay} style={across(day)} />
                ))}
                {ticks.map((time) => (
                  <i key={time} className={classes.tick} style={{ left: x(time) }} />
                ))}
                {row.closures.map((closure, at) => (
                  <i
                    key={at}
                    aria-hidden
                    className={classes.closure}
                    style={across(closure)}
                    title={t("closed", { from: formatClock(closure.start), to: formatClock(closure.end) })}
                  />
                ))}
                {moving.stay && (
                  <i
                    className={classes.shadow}
                    style={across({ start: moving.stay.start, end: moving.stay.free })}
                  />
                )}
                {row.lanes.flatMap((lane, level) => {
                  const shown = lane.filter(
                    (stay) => stay === current || meet({ start: stay.start, end: stay.free }, span),
                  );
                  const named = withRoomForName(shown, nameExtent, (stay) => hasAny(stay, selected));
                  return shown.map((stay) => (
                    <Bar
                      key={stay.key}
                      stay={stay}
                      x={x}
                      top={level * LANE + 3}
                      colour={categoryColour(timetable, stay.members[0]!.train.category)}
                      {...notes.get(stay)!}
                      withName={named.has(stay)}
                      isSelected={hasAny(stay, selected)}
                      isCurrent={stay === current}
                      isChanged={hasAny(stay, changed)}
                    />
                  ));
                })}
              </div>
            </div>
          ))}
        </div>
      </div>
      {moving.stay && moving.target ? (
        <ViewStatus conflicts={typeof verdict === "object" ? verdict : []}>
          {t("carrying", { name: moving.stay.name, track: trackName(moving.target.id) })}
          {typeof verdict === "object" && verdict.length === 0 && ` ${t("noConflict")}`}
        </ViewStatus>
      ) : (
        <ViewStatus conflicts={current && notes.get(current)!.conflicts}>
          {current ? notes.get(current)!.summary : t(hint)}
        </ViewStatus>
      )}
    </>
  );
}
