import { Box, Checkbox, Flex, Group, Select } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useUser } from "@/features/accounts";
import { useDraft, useEditor } from "@/features/editing";
import { formatClock, departureOf } from "@/timetable/times";
import { Empty, Loaded } from "@/ui/states";
import { CommitDetails } from "./CommitDetails";
import { CommitList } from "./CommitList";
import { type Filter, useHistory } from "./queries";

export function HistoryPanel({ onShowTrain }: { onShowTrain: (id: string) => void }) {
  const { t } = useTranslation("history");
  const { commit } = useEditor();
  const [filter, setFilter] = useState<Filter>({ all_branches: true });
  const [chosen, setChosen] = useState(commit);
  const history = useHistory(filter);
  const commits = useMemo(() => history.data?.pages.flatMap((page) => page.commits), [history.data]);
  const current = commits?.find(({ id }) => id === chosen) ?? commits?.[0];
  return (
    <Flex h="100%">
      <Flex direction="column" w="55%" flex="none" style={{ borderRight: "var(--border)" }}>
        <Filters filter={filter} onChange={(fields) => setFilter({ ...filter, ...fields })} />
        <Loaded query={{ ...history, data: commits }}>
          {(list) =>
            current ? (
              <CommitList
                commits={list}
                linked={!filter.author && !filter.train && !history.isPlaceholderData}
                current={current.id}
                onChoose={setChosen}
                onMore={history.hasNextPage ? () => void history.fetchNextPage() : undefined}
              />
            ) : (
              <Empty title={t("noMatch")} hint={t("noMatchHint")} />
            )
          }
        </Loaded>
      </Flex>
      <Box flex={1} miw={0}>
        {current && <CommitDetails commit={current} onShowTrain={onShowTrain} />}
      </Box>
    </Flex>
  );
}

function Filters({ filter, onChange }: { filter: Filter; onChange: (fields: Partial<Filter>) => void }) {
  const { t } = useTranslation("history");
  const { project } = useEditor();
  const user = useUser();
  const trains = useDraft((draft) => draft.timetable.trains);
  const options = useMemo(
    () =>
      [...trains.values()]
        .map(({ id, number, calls }) => ({
          value: id,
          label: `${number} · ${formatClock(departureOf(calls[0]!))}`,
        }))
        .sort((a, b) => a.label.localeCompare(b.label, undefined, { numeric: true })),
    [trains],
  );
  const authors = new Map(
    [...project.members.map((member) => member.user), user].map(({ username, name }) => [username, name]),
  );
  const common = {
    size: "xs",
    w: 160,
    searchable: true,
    clearable: true,
    clearButtonProps: { "aria-label": t("clear") },
  } as const;
  return (
    <Group gap={8} px={10} py={5} wrap="nowrap" style={{ borderBottom: "var(--border)" }}>
      <Select
        {...common}
        aria-label={t("author")}
        placeholder={t("anyAuthor")}
        data={[...authors].map(([value, label]) => ({ value, label }))}
        value={filter.author ?? null}
        onChange={(author) => onChange({ author: author ?? undefined })}
      />
      <Select
        {...common}
        aria-label={t("train")}
        placeholder={t("anyTrain")}
        data={options}
        limit={200}
        value={filter.train ?? null}
        onChange={(train) => onChange({ train: train ?? undefined })}
      />
      <Checkbox
        size="xs"
        label={t("allBranches")}
        checked={filter.all_branches}
        onChange={(event) => onChange({ all_branches: event.currentTarget.checked })}
      />
    </Group>
  );
}
