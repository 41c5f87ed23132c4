import { Box, CloseButton, Flex, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type KeyboardEvent, type MouseEvent, useEffect, useMemo, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useDraft, useEditor } from "@/features/editing";
import { useTrainsInView, useView } from "@/features/view";
import type { Conflict, Train } from "@/timetable/model";
import { numberOf, trainCount } from "@/timetable/timetable";
import { Row } from "@/ui/Row";
import { useShortcuts } from "@/ui/shortcuts";
import { Empty, Loading } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { recallTrain } from "../recall";
import { useFarSearch } from "./farSearch";
import { listed, listSearch, unloadedMatches } from "./listed";
import { TrainSummary } from "./TrainSummary";

interface Props {
  changed: ReadonlySet<string>;
  conflicts: readonly Conflict[];
  onSelect: (id: string) => void;
}

const setSearch = (text: string) => listSearch.setState({ text });

/** The trains of the line and date in view. A search looks through all of them. */
export function TrainList({ changed, conflicts, onSelect }: Props) {
  const { t } = useTranslation("trains");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const inView = useTrainsInView();
  const view = useView();
  const search = useStore(listSearch).text;
  const searchField = useRef<HTMLInputElement>(null);
  const trains = useMemo(() => listed(timetable, inView, search), [timetable, inView, search]);
  const unfetched = useFarSearch(search);
  const total = trainCount(timetable);
  const selected = useMemo(() => new Set(view.trains.map(({ id }) => id)), [view.trains]);
  const inHand = trains.findIndex(({ id }) => id === view.train?.id);

  useEffect(() => () => setSearch(""), []);
  useShortcuts(t("keys.selecting"), [
    { keys: ["Slash"], label: t("list.search"), run: () => searchField.current?.select() },
  ]);

  const severities = useMemo(() => {
    const worst = new Map<string, Conflict["severity"]>();
    for (const { trains, severity } of conflicts) {
      for (const id of trains) if (worst.get(id) !== "error") worst.set(id, severity);
    }
    return worst;
  }, [conflicts]);

  function select(id: string) {
    onSelect(id);
    if (id === view.train?.id) recallTrain();
  }

  function onClick(train: Train, event?: MouseEvent) {
    const adds = event?.ctrlKey || event?.metaKey;
    if (event?.shiftKey && inHand >= 0) {
      const at = trains.indexOf(train);
      const range = trains.slice(Math.min(at, inHand), Math.max(at, inHand) + 1);
      // The train in hand stays first, so that the next Shift+click counts from it too.
      const all = [view.train!, ...(adds ? view.trains : []), ...range];
      view.set({ train: [...new Set(all.map(({ id }) => id))] });
    } else if (adds) view.toggle(train.id);
    else select(train.id);
  }

  function onSearchKey(event: KeyboardEvent<HTMLInputElement>) {
    if (event.key === "Enter") {
      const ids = [...trains.map(({ id }) => id), ...unloadedMatches(timetable, search)];
      const found =
        ids.find((id) => numberOf(timetable, id)?.toLowerCase() === search.trim().toLowerCase()) ?? ids[0];
      if (found === undefined) return;
      select(found);
    } else if (event.key === "Escape") setSearch("");
    else return;
    event.currentTarget.blur();
  }

  const ifNone = canEdit ? "list.noneAtAll" : "list.noneYet";
  return (
    <Flex direction="column" h="100%">
      <Box p={8} pb={4} style={{ borderBottom: "var(--border)" }}>
        <TextInput
          ref={searchField}
          size="xs"
          aria-label={t("list.search")}
          placeholder={t("list.search")}
          leftSection={<IconSearch size={14} />}
          rightSection={
            search && <CloseButton size="sm" aria-label={t("list.clear")} onClick={() => setSearch("")} />
          }
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
          onKeyDown={onSearchKey}
        />
        <Text fz={11} c="dimmed" mt={4} ml={2}>
          {t(trains.length === total ? "list.all" : "list.some", {
            shown: trains.length,
            count: total,
          })}
          {unfetched > 0 && trains.length > 0 && ` · ${t("list.more", { more: unfetched })}`}
        </Text>
      </Box>
      {trains.length === 0 && (unfetched > 0 || !view.isLoaded) ? (
        <Loading />
      ) : trains.length === 0 ? (
        <Empty
          title={t("list.none")}
          hint={t(search.trim() ? "list.noMatch" : total ? "list.elsewhere" : ifNone)}
        />
      ) : (
        <VirtualList items={trains} label={t("list.title")} rowHeight={46} reveal={inHand}>
          {(train) => (
            <Row current={selected.has(train.id)} onClick={(event?: MouseEvent) => onClick(train, event)}>
              <TrainSummary
                timetable={timetable}
                train={train}
                severity={severities.get(train.id)}
                changed={changed.has(train.id)}
              />
            </Row>
          )}
        </VirtualList>
      )}
    </Flex>
  );
}
