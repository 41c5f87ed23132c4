import { Box, NativeSelect, SegmentedControl, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { useEffect, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useDraft } from "@/features/editing";
import { SuggestTimes } from "@/features/repair";
import { useView } from "@/features/view";
import { DAY, formatClock, formatDuration, parseTime } from "@/timetable/times";
import { stationOptions } from "@/timetable/words";
import { DatesPicker } from "@/ui/DatesPicker";
import { FormModal } from "@/ui/FormModal";
import { StationSelect } from "@/ui/StationSelect";
import { usePossessionEdits } from "./edits";
import { endText, type Kind, usePossessionForm } from "./form";
import { countJourneys, type Hit, useTrialHits } from "./hits";
import { closePossession, possessionDialog, type Subject, useSelectedPossession } from "./selection";

const MOST_NAMED = 12;

export function PossessionDialog() {
  const { subject } = useStore(possessionDialog);
  useEffect(() => closePossession, []);
  return subject && <PossessionForm {...subject} />;
}

function PossessionForm(subject: Subject) {
  const { t } = useTranslation(["possessions", "common"]);
  const timetable = useDraft((draft) => draft.timetable);
  const { line } = useView();
  const stations = useMemo(() => stationOptions(timetable, line), [timetable, line]);
  const form = usePossessionForm(subject);
  const { possessions, dates, start, end, kind } = form;
  const hits = useTrialHits(possessions, dates);
  const { save } = usePossessionEdits();
  const [, select] = useSelectedPossession();
  const [first] = possessions;
  const isComplete = first !== undefined && dates.length > 0;

  return (
    <FormModal
      title={t(subject.possession ? "form.change" : "form.new")}
      action={
        subject.possession ? t("common:save") : t("form.add", { count: Math.max(possessions.length, 1) })
      }
      size={800}
      yOffset={24}
      disabled={!isComplete}
      onClose={closePossession}
      onSubmit={() => {
        if (!isComplete || !save(possessions, form.needs)) return;
        closePossession();
        select(first.id);
      }}
    >
      <SimpleGrid cols={2} spacing="lg">
        <Stack gap={8}>
          <SimpleGrid cols={2} spacing="xs">
            <StationSelect
              openOnFocus={false}
              label={t("form.from")}
              data={stations}
              value={form.from}
              onChange={form.setFrom}
            />
            <StationSelect
              openOnFocus={false}
              label={t("form.to")}
              data={stations}
              value={form.to}
              error={form.wayError}
              onChange={form.setTo}
            />
          </SimpleGrid>
          <Text fz={11} c="dimmed" mt={-4}>
            {t("form.placeHint")}
          </Text>
          <SegmentedControl<Kind>
            size="xs"
            aria-label={t("columns.kind")}
            data={form.kinds.map((value) => ({
              value,
              label: t(value === "whole" && form.atStation ? "form.kinds.station" : `form.kinds.${value}`),
            }))}
            value={kind}
            onChange={form.setKind}
          />
          <SimpleGrid cols={2} spacing="xs" verticalSpacing={8}>
            <TextInput label={t("columns.start")} data-autofocus {...start.props} />
            <TextInput
              label={t("columns.end")}
              {...end.props}
              error={end.props.error || form.endError}
              rightSectionWidth={92}
              rightSectionPointerEvents="none"
              rightSection={
                first && (
                  <Text fz={11} c="dimmed" w="100%" ta="right" pr={8}>
                    {formatDuration(end.value! - start.value!)}
                  </Text>
                )
              }
            />
            {kind !== "whole" && form.tracks.length > 0 && (
              <NativeSelect
                size="xs"
                label={t("form.track")}
                data={[
                  ...(kind === "slow" ? [{ value: "", label: t("form.everyTrack") }] : []),
                  ...form.tracks,
                ]}
                value={form.track}
                onChange={(event) => form.setTrack(event.currentTarget.value)}
              />
            )}
            {kind === "slow" && <TextInput label={t("form.extra")} {...form.extra.props} />}
          </SimpleGrid>
          <TextInput
            size="xs"
            label={t("form.name")}
            maxLength={100}
            value={form.name}
            onChange={(event) => form.setName(event.currentTarget.value)}
          />
        </Stack>
        <DatesPicker period={form.period} value={dates} allowed={form.allowed} onChange={form.setDates} />
      </SimpleGrid>
      <Box role="status" fz={13} mih={40}>
        {hits && <HitWords hits={hits} />}
        {form.isInherited && (
          <Text inherit c="dimmed">
            {t("form.inherited")}
          </Text>
        )}
      </Box>
      {isComplete && (
        <SuggestTimes
          possessions={possessions}
          dates={dates}
          needs={form.needs}
          onUse={(times) => {
            const [from, until] = [parseTime(times.start), parseTime(times.end)];
            start.type(from < DAY ? formatClock(from) : times.start);
            end.type(endText(from, until));
          }}
        />
      )}
    </FormModal>
  );
}

function HitWords({ hits }: { hits: readonly Hit[] }) {
  const { t } = useTranslation("possessions");
  const trains = useDraft((draft) => draft.timetable.trains);
  const running = hits.filter(({ state }) => state === "runs");
  const numbers = [...new Set(running.map(({ train }) => trains.get(train)?.number))];
  const named = numbers.slice(0, MOST_NAMED).join(", ") + (numbers.length > MOST_NAMED ? "…" : "");
  const count = countJourneys(running);
  return <Text inherit>{count ? t("form.hits", { count, named }) : t("hits.none")}</Text>;
}
