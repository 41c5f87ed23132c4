import { Button, Group, Modal, SegmentedControl, Stack, Text } from "@mantine/core";
import { useDebouncedValue, useLocalStorage, useWindowEvent } from "@mantine/hooks";
import { IconDownload, IconPrinter } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useLoaded } from "@/features/editing";
import { useView, type View } from "@/features/view";
import type { Timetable } from "@/timetable/timetable";
import { useAddress } from "@/ui/address";
import { Refusal } from "@/ui/states";
import { GraphFields, PaperFields, StationFields, TrainFields } from "./fields";
import { type Choices, type Kind, KINDS, orderOf, USUAL_SETUP } from "./order";
import { Preview } from "./Preview";
import classes from "./Print.module.css";
import { type Delivery, useDelivery, usePreview } from "./queries";

const FIELDS = { graph: GraphFields, trains: TrainFields, station: StationFields };

function choicesInView(timetable: Timetable, view: View, station: string | null): Choices {
  const line = view.line!;
  const shown = [...timetable.categories.keys()].filter((id) => !view.hidden.has(id));
  return {
    kind: view.mode === "tracks" ? "station" : "graph",
    line,
    date: view.date,
    categories: shown.length < timetable.categories.size ? shown : [],
    startHour: 0,
    hours: 24,
    hoursPerPage: null,
    stationsPerPage: null,
    oddDown: true,
    trains: view.trains.length > 0 ? view.trains.map(({ id }) => id) : null,
    station: station !== null && timetable.stations.has(station) ? station : (line.stations[0] ?? null),
    passengerStops: false,
  };
}

export function PrintDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("print");
  const { commit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const changed = useDraft((draft) => draft.changes.length > 0);
  const view = useView();
  const [address] = useAddress();
  const [choices, setChoices] = useState(() => choicesInView(timetable, view, address.get("station")));
  const choose = (fields: Partial<Choices>) => setChoices({ ...choices, ...fields });
  const [setup, setSetup] = useLocalStorage({
    key: "nitka.print",
    defaultValue: USUAL_SETUP,
    getInitialValueInEffect: false,
  });
  const order = useMemo(() => orderOf(timetable, choices, setup), [timetable, choices, setup]);
  const isLoaded = useLoaded({ stations: choices.kind === "trains" ? choices.line.stations : [] });
  const [settled] = useDebouncedValue(order, 250);
  const preview = usePreview(settled);
  const stale = !isLoaded || settled !== order || preview.isFetching;
  const { start, underWay, error } = useDelivery(order);
  const refused = preview.isError && !stale;
  const deliver = (delivery: Delivery) => isLoaded && !refused && !underWay && start(delivery);
  const button = (delivery: Delivery) => ({
    size: "xs",
    disabled: refused,
    loading: underWay === delivery,
    onClick: () => deliver(delivery),
  });

  useWindowEvent("keydown", (event) => {
    const isP = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "p" : event.code === "KeyP";
    if (!isP || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.defaultPrevented) return;
    event.preventDefault();
    if (!event.repeat) deliver("print");
  });

  const Fields = FIELDS[choices.kind];
  return (
    <Modal opened onClose={onClose} title={t("title")} size={1120} yOffset="3vh">
      <Stack gap="sm">
        <SegmentedControl<Kind>
          size="xs"
          aria-label={t("what")}
          data={KINDS.map((value) => ({ value, label: t(`kinds.${value}`) }))}
          value={choices.kind}
          onChange={(kind) => choose({ kind })}
        />
        <Group align="stretch" wrap="nowrap">
          <Stack gap="xs" className={classes.choices}>
            <Fields choices={choices} choose={choose} />
            <PaperFields kind={choices.kind} setup={setup} onChange={setSetup} />
          </Stack>
          <Preview query={preview} stale={stale} />
        </Group>
        <Refusal error={error} />
        <Group gap="xs" wrap="nowrap">
          <Text size="sm" fw={600} role="status" flex="none">
            {preview.data && !preview.isError && t("pages", { count: preview.data.pages })}
          </Text>
          <Text size="xs" c="dimmed" flex={1}>
            {commit ? t("version.commit", { commit: commit.slice(0, 7) }) : changed && t("version.changed")}
          </Text>
          {(["svg", "pdf"] as const).map((format) => (
            <Button
              key={format}
              variant="default"
              leftSection={<IconDownload size={15} />}
              {...button(format)}
            >
              {t(`save.${format}`)}
            </Button>
          ))}
          <Button leftSection={<IconPrinter size={15} />} {...button("print")}>
            {t("print")}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
