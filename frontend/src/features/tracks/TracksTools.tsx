import { Box, Select } from "@mantine/core";
import {
  IconArrowAutofitWidth,
  IconChevronLeft,
  IconChevronRight,
  IconZoomIn,
  IconZoomOut,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import type { Line, Station } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { IconButton } from "@/ui/IconButton";
import { useShortcuts } from "@/ui/shortcuts";
import { Legend } from "@/ui/ViewFrame";
import { AssignButton } from "./AssignButton";
import { Shape } from "./Bar";
import { lengthOf, meet, panned, type Span, WHOLE_DAY, zoomed } from "./period";
import classes from "./Tracks.module.css";

const ZOOM = 2;
const SAMPLES = [
  ["stop", 40, {}],
  ["pass", 0, { passes: true }],
  ["turnround", 40, { turnsRound: true }],
  ["interval", 16, { interval: 24 }],
] as const;

interface Props {
  line: Line;
  station: Station;
  onStation: (id: string) => void;
  span: Span;
  /** Zooming keeps it in place. */
  current: Span | undefined;
  onSpan: (span: Span) => void;
}

export function TracksTools({ line, station, onStation, span, current, onSpan }: Props) {
  const { t } = useTranslation("tracks");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const ids = [...new Set(line.stations)];
  const [previous, next] = [-1, 1].map((step) => ids[ids.indexOf(station.id) + step]);
  const share =
    current && meet(span, current) ? Math.max(0, current.start - span.start) / lengthOf(span) : 0.5;
  const pan = (sign: number) => () => onSpan(panned(span, (sign * lengthOf(span)) / 5));
  const zooms = [
    {
      keys: ["Minus"],
      icon: IconZoomOut,
      label: t("zoomOut"),
      run: () => onSpan(zoomed(span, 1 / ZOOM, share)),
    },
    {
      keys: ["Equal", "shift+Equal"],
      icon: IconZoomIn,
      label: t("zoomIn"),
      run: () => onSpan(zoomed(span, ZOOM, share)),
    },
    { keys: ["Digit0"], icon: IconArrowAutofitWidth, label: t("wholeDay"), run: () => onSpan(WHOLE_DAY) },
  ];
  useShortcuts(t("title"), [
    ...zooms.map(({ keys, label, run }) => ({ keys, label, run })),
    { keys: ["shift+ArrowLeft"], label: t("keys.earlier"), run: pan(-1) },
    { keys: ["shift+ArrowRight"], label: t("keys.later"), run: pan(1) },
    { keys: ["ArrowLeft", "ArrowRight"], label: t("keys.step") },
    ...(canEdit ? [{ keys: ["ArrowUp", "ArrowDown", "Enter"], label: t("keys.move") }] : []),
  ]);
  return (
    <>
      <IconButton
        icon={IconChevronLeft}
        label={t("previous")}
        disabled={!previous}
        onClick={() => onStation(previous!)}
      />
      <Select
        size="xs"
        w={230}
        searchable
        allowDeselect={false}
        aria-label={t("station")}
        nothingFoundMessage={t("noSuchStation")}
        data={ids.map((value) => ({ value, label: stationName(timetable, value) }))}
        value={station.id}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(id) => id && onStation(id)}
      />
      <IconButton
        icon={IconChevronRight}
        label={t("next")}
        disabled={!next}
        onClick={() => onStation(next!)}
      />
      {canEdit && <AssignButton station={station} />}
      <Box flex={1} />
      {zooms.map(({ icon, label, run }) => (
        <IconButton key={label} icon={icon} label={label} disabled={station.halt} onClick={run} />
      ))}
      <Legend
        items={[
          ...SAMPLES.map(([name, width, shape]): [string, ReactNode] => [
            t(`legend.${name}`),
            <div key={name} className={classes.sample} style={{ width }}>
              <Shape {...shape} />
            </div>,
          ]),
          [
            t("legend.proposed"),
            <div key="proposed" className={classes.sample} style={{ width: 40 }} data-proposed>
              <Shape />
            </div>,
          ],
          [
            t("legend.closure"),
            <i key="closure" className={classes.closure} style={{ top: -8, width: 44, height: 16 }} />,
          ],
        ]}
      />
    </>
  );
}
