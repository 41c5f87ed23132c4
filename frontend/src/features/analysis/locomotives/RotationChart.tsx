import { Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { categoryColour } from "@/timetable/colours";
import { DAY, formatClock } from "@/timetable/times";
import { VirtualList } from "@/ui/VirtualList";
import type { LocomotiveDay } from "./days";
import classes from "./RotationChart.module.css";

const ROW = 24;
/** Half a row shows that there are more. */
const MOST_ROWS_IN_VIEW = 15.5;
const HOURS = Array.from({ length: 12 }, (_, n) => n * 2);
const share = (seconds: number) => `${(seconds / DAY) * 100}%`;

interface Props {
  days: readonly LocomotiveDay[];
  reveal?: number;
  onShowTrain: (id: string) => void;
}

export function RotationChart({ days, reveal, onShowTrain }: Props) {
  const { t } = useTranslation("locomotives");
  return (
    <div className={classes.chart} style={{ height: (Math.min(days.length, MOST_ROWS_IN_VIEW) + 1) * ROW }}>
      <div className={classes.axis} aria-hidden>
        <div className={classes.name}>{t("chart.rows")}</div>
        <div className={classes.day}>
          {HOURS.map((hour) => (
            <span key={hour} style={{ left: share(hour * 3600) }}>
              {hour}
            </span>
          ))}
        </div>
      </div>
      <VirtualList items={days} label={t("chart.title")} rowHeight={ROW} reveal={reveal}>
        {(day) => <Day {...day} onShowTrain={onShowTrain} />}
      </VirtualList>
    </div>
  );
}

function Day({ rotation, day, pieces, breaks, onShowTrain }: LocomotiveDay & Pick<Props, "onShowTrain">) {
  const { t } = useTranslation("locomotives");
  const timetable = useDraft((draft) => draft.timetable);
  const name = t("chart.row", {
    name: rotation.name,
    day: day + 1,
    days: rotation.days,
    type: rotation.type_name,
  });
  return (
    <div className={classes.row} data-first={day === 0 || undefined} data-broken={breaks.length || undefined}>
      <div className={classes.name} title={name}>
        {name}
      </div>
      <div className={classes.grid}>
        {pieces.map(({ spell, from, to }, index) => {
          const style = { left: share(from), width: share(to - from) };
          const title = t(`spells.${spell.kind}`, {
            ...spell,
            start: formatClock(spell.start),
            end: formatClock(spell.end),
          });
          return spell.kind === "train" ? (
            <button
              key={index}
              type="button"
              className={classes.train}
              style={{ ...style, background: categoryColour(timetable, spell.category!) }}
              title={title}
              aria-label={title}
              onClick={() => onShowTrain(spell.train!)}
            >
              <small>{spell.origin}</small>
              <span>{spell.number}</span>
              <small>{spell.destination}</small>
            </button>
          ) : (
            <div key={index} role="img" className={classes[spell.kind]} style={style} title={title} />
          );
        })}
        {breaks.map(({ time, message }, index) => (
          <div
            key={index}
            role="img"
            className={classes.break}
            style={{ left: share(time % DAY) }}
            title={message}
          />
        ))}
      </div>
    </div>
  );
}

export function ChartKey() {
  const { t } = useTranslation("locomotives");
  return (
    <Group gap="md" fz={12}>
      {(["train", "light", "turnaround", "break"] as const).map((kind) => (
        <span key={kind}>
          <span
            className={`${classes.sample} ${classes[kind]}`}
            style={kind === "train" ? { background: "var(--mantine-color-gray-8)" } : undefined}
          />
          {t(`key.${kind}`)}
        </span>
      ))}
    </Group>
  );
}
