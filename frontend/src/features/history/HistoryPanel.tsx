import { Box, Button, Flex, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatMoment } from "@/ui/dates";
import { DifferenceText } from "@/ui/DifferenceText";
import { Row } from "@/ui/Row";
import { Empty, Loaded } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { useDifferences, useHistory } from "./queries";

type ShowTrain = (id: string) => void;

export function HistoryPanel({ onShowTrain }: { onShowTrain: ShowTrain }) {
  const { t } = useTranslation("history");
  const history = useHistory();
  const [chosen, setChosen] = useState<string | null>(null);
  return (
    <Loaded query={history}>
      {({ pages }) => {
        const commits = pages.flatMap((page) => page.commits);
        const current = commits.find(({ id }) => id === chosen) ?? commits[0]!;
        return (
          <Flex h="100%">
            <Flex direction="column" w="50%" style={{ borderRight: "var(--border)" }}>
              <VirtualList items={commits} label={t("commits")} rowHeight={31}>
                {(commit) => (
                  <Row current={commit === current} onClick={() => setChosen(commit.id)}>
                    <Text span inherit truncate flex={1} title={commit.message}>
                      {commit.message}
                    </Text>
                    <Text span size="xs" c="dimmed" flex="none">
                      {commit.author.name} · {formatMoment(commit.time)}
                    </Text>
                  </Row>
                )}
              </VirtualList>
              {history.hasNextPage && (
                <Button
                  size="compact-xs"
                  variant="subtle"
                  flex="none"
                  onClick={() => void history.fetchNextPage()}
                >
                  {t("older")}
                </Button>
              )}
            </Flex>
            <Box w="50%">
              <CommitChanges commit={current} onShowTrain={onShowTrain} />
            </Box>
          </Flex>
        );
      }}
    </Loaded>
  );
}

function CommitChanges({ commit, onShowTrain }: { commit: Schemas["Commit"]; onShowTrain: ShowTrain }) {
  const { t } = useTranslation("history");
  const differences = useDifferences(commit.parents[0], commit.id);
  if (commit.parents.length === 0) return <Empty title={t("first")} />;
  return (
    <Loaded query={differences}>
      {(list) => (
        <VirtualList items={list} label={t("changes")} rowHeight={31}>
          {(difference) => (
            <Row onClick={() => difference.collection === "trains" && onShowTrain(difference.id)}>
              <DifferenceText difference={difference} />
            </Row>
          )}
        </VirtualList>
      )}
    </Loaded>
  );
}
