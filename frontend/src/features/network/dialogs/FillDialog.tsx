import {
  Box,
  Checkbox,
  Group,
  Input,
  NativeSelect,
  SegmentedControl,
  SimpleGrid,
  Text,
  TextInput,
} from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { showMinutes } from "@/timetable/amounts";
import type { Category, Norm } from "@/timetable/model";
import { leastRunning } from "@/timetable/norms";
import { formatDuration } from "@/timetable/times";
import { VirtualList } from "@/ui/VirtualList";
import { normAtSpeed, normIn, normOfRuns, runsOf, setNorm, type Slot } from "../edits/norms";
import { byName, type LegRow, useTimetable } from "../scope";
import { readMinutes, readSpeed } from "../units";
import { attempt } from "../words";
import { EditDialog } from "./EditDialog";

const SOURCES = ["speed", "trains"] as const;
const WAYS = ["both", "along", "against"] as const;
const STEPS = [1, 6, 30, 60];
const TERMS = ["speed", "start", "stop"] as const;
const READERS = { speed: readSpeed, start: readMinutes, stop: readMinutes };

type Terms = Record<(typeof TERMS)[number], string>;

/** Only a starting point for the form. */
const USUAL: Record<Category["kind"], Terms> = {
  passenger: { speed: "100", start: "1", stop: "1" },
  suburban: { speed: "80", start: "1", stop: "1" },
  freight: { speed: "60", start: "2", stop: "1" },
  pickup: { speed: "50", start: "2", stop: "1" },
  engine: { speed: "80", start: "1", stop: "1" },
  works: { speed: "40", start: "1", stop: "1" },
};

interface Filling {
  slot: Slot;
  place: string;
  old: Norm | undefined;
  norm: Norm | null;
}

function showNorm(norm: Norm | null | undefined): string {
  return norm ? [norm.pure, norm.start ?? 0, norm.stop ?? 0].map(showMinutes).join(" + ") : "—";
}

/** Works out the norms of these sections for the categories chosen, and shows them before they are set. */
export function FillDialog({ legs, categories }: { legs: readonly LegRow[]; categories: readonly string[] }) {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const [source, setSource] = useState<(typeof SOURCES)[number]>("speed");
  const [way, setWay] = useState<string>("both");
  const [step, setStep] = useState(60);
  const [replaces, setReplaces] = useState(false);
  const [chosen, setChosen] = useState([...categories]);
  const [typed, setTyped] = useState<Record<string, Partial<Terms>>>({});
  const all = byName(timetable.categories.values());
  const asked = source === "speed" ? TERMS : TERMS.slice(1);
  const termsOf = ({ id, kind }: Category) => ({ ...USUAL[kind], ...typed[id] });

  function fillingsOf(category: Category): Filling[] {
    const terms = termsOf(category);
    const supplements = { start: readMinutes(terms.start), stop: readMinutes(terms.stop) };
    const speed = source === "speed" ? readSpeed(terms.speed) : null;
    const directions = [true, false].filter((along) => way !== (along ? "against" : "along"));
    return legs.flatMap((leg) =>
      directions.flatMap((along) => {
        const section = timetable.sections.get(leg.id);
        const direction = along === leg.forward ? "forward" : "backward";
        const slot: Slot = { section: leg.id, category: category.id, direction };
        const old = normIn(section, slot);
        if (!section || (old && !replaces)) return [];
        const norm = speed
          ? normAtSpeed(section, speed, step, supplements)
          : normOfRuns(runsOf(timetable)(slot), supplements);
        return { slot, place: `${leg.name} ${along ? "↓" : "↑"}`, old, norm };
      }),
    );
  }
  const { value: fillings } = attempt(() => all.filter(({ id }) => chosen.includes(id)).flatMap(fillingsOf));
  const changing = fillings?.filter(({ old, norm }) => norm && showNorm(old) !== showNorm(norm)) ?? [];
  const replaced = changing.filter(({ old }) => old).length;
  const unknown = fillings?.filter(({ norm }) => !norm).length ?? 0;
  const tooQuick = changing.flatMap(({ slot, norm }) =>
    runsOf(timetable)(slot).filter(
      ({ seconds, starts, stops }) => seconds < leastRunning(norm!, starts, stops),
    ),
  );

  return (
    <EditDialog
      title={t("fill.title", { count: legs.length })}
      action={t("fill.action")}
      size={720}
      blocked={changing.length === 0}
      edit={
        fillings ? (revision) => changing.forEach(({ slot, norm }) => setNorm(revision, slot, norm)) : null
      }
      outlook={() => [
        changing.length > 0
          ? t("fill.sets", { added: changing.length - replaced, replaced })
          : t("fill.nothing"),
        unknown > 0 && t(`fill.cannot.${source}`, { n: unknown }),
        changing.length > 0 && timetable.trains.size > 0 && t("fill.movesNothing"),
        tooQuick.length > 0 &&
          t("fill.tooQuick", {
            n: tooQuick.length,
            estimated: tooQuick.filter((run) => run.estimated).length,
          }),
      ]}
    >
      <SegmentedControl
        size="xs"
        aria-label={t("fill.source")}
        data={SOURCES.map((value) => ({
          value,
          label: t(`fill.sources.${value}`),
          disabled: value === "trains" && timetable.trains.size === 0,
        }))}
        value={source}
        onChange={setSource}
      />
      <Text fz={12} c="dimmed">
        {t(`fill.how.${source}`)}
      </Text>
      <Box mah={170} style={{ overflowY: "auto" }}>
        <SimpleGrid cols={asked.length + 1} spacing="xs" verticalSpacing={4} style={{ alignItems: "center" }}>
          <Input.Label size="xs">{t("fields.category")}</Input.Label>
          {asked.map((term) => (
            <Input.Label key={term} size="xs">
              {t(`fill.terms.${term}`)}
            </Input.Label>
          ))}
          {all.map((category) => {
            const { id, name } = category;
            const isChosen = chosen.includes(id);
            return [
              <Checkbox
                key={id}
                size="xs"
                label={name}
                checked={isChosen}
                onChange={() => setChosen(isChosen ? chosen.filter((each) => each !== id) : [...chosen, id])}
              />,
              ...asked.map((term) => (
                <TextInput
                  key={term}
                  size="xs"
                  aria-label={`${t(`fill.terms.${term}`)}, ${name}`}
                  disabled={!isChosen}
                  value={termsOf(category)[term]}
                  error={isChosen && attempt(() => READERS[term](termsOf(category)[term])).refusal}
                  onChange={(event) =>
                    setTyped({ ...typed, [id]: { ...typed[id], [term]: event.currentTarget.value } })
                  }
                />
              )),
            ];
          })}
        </SimpleGrid>
      </Box>
      <Group grow gap="xs">
        <NativeSelect
          size="xs"
          label={t("fill.which")}
          data={(["missing", "all"] as const).map((value) => ({ value, label: t(`fill.${value}`) }))}
          value={replaces ? "all" : "missing"}
          onChange={(event) => setReplaces(event.currentTarget.value === "all")}
        />
        <NativeSelect
          size="xs"
          label={t("fill.direction")}
          data={WAYS.map((value) => ({ value, label: t(`ways.${value}`) }))}
          value={way}
          onChange={(event) => setWay(event.currentTarget.value)}
        />
        {source === "speed" && (
          <NativeSelect
            size="xs"
            label={t("fill.step")}
            data={STEPS.map((value) => ({ value: String(value), label: formatDuration(value) }))}
            value={step}
            onChange={(event) => setStep(Number(event.currentTarget.value))}
          />
        )}
      </Group>
      <Box h="clamp(90px, 100vh - 600px, 220px)" bd="var(--border)" bdrs="sm">
        <VirtualList items={changing} label={t("fill.preview")} rowHeight={22}>
          {({ slot, place, old, norm }) => (
            <Group px="xs" h={22} gap="xs" fz={12} wrap="nowrap">
              <Text span inherit truncate flex={1}>
                {place}
              </Text>
              <Text span inherit truncate w={130} c="dimmed">
                {timetable.categories.get(slot.category)?.name}
              </Text>
              <Text span inherit miw={190} ta="right">
                {old && `${showNorm(old)} → `}
                {showNorm(norm)}
              </Text>
            </Group>
          )}
        </VirtualList>
      </Box>
    </EditDialog>
  );
}
