import { Badge, Button, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { subjectOf } from "@/api/versions";
import { useEditor } from "@/features/editing";
import { trunkOf } from "@/features/projects";
import { formatMoment } from "@/ui/dates";
import { Row } from "@/ui/Row";
import { VirtualList } from "@/ui/VirtualList";
import { LaneCell, ROW_HEIGHT } from "./LaneCell";
import { layOut } from "./lanes";

interface Props {
  commits: readonly Schemas["Commit"][];
  /** False when a filter has left out the commits between them. */
  linked: boolean;
  current: string;
  onChoose: (commit: string) => void;
  onMore?: () => void;
}

export function CommitList({ commits, linked, current, onChoose, onMore }: Props) {
  const { t } = useTranslation("history");
  const { project, branch: opened } = useEditor();
  const trunk = trunkOf(project, opened).head;
  const { rows, lanes } = useMemo(() => {
    const graph = linked
      ? layOut(commits, trunk)
      : layOut(
          commits.map(({ id }) => ({ id, parents: [] })),
          "",
        );
    const widest = graph.reduce(
      (most, row) => Math.max(most, row.lane, ...row.through, ...row.above, ...row.below),
      0,
    );
    return { rows: commits.map((commit, index) => ({ commit, row: graph[index]! })), lanes: widest + 1 };
  }, [commits, linked, trunk]);
  return (
    <VirtualList items={onMore ? [...rows, null] : rows} label={t("commits")} rowHeight={ROW_HEIGHT + 1}>
      {(item) =>
        item ? (
          <Row
            current={item.commit.id === current}
            before={<LaneCell row={item.row} lanes={lanes} />}
            onClick={() => onChoose(item.commit.id)}
          >
            {project.branches
              .filter((branch) => branch.head === item.commit.id && !branch.archived)
              .map((branch) => (
                <Badge
                  key={branch.id}
                  size="sm"
                  radius="sm"
                  px={6}
                  maw={130}
                  variant={branch.parent === null ? "filled" : "light"}
                >
                  {branch.name}
                </Badge>
              ))}
            <Text span inherit truncate flex={1} title={item.commit.message}>
              {subjectOf(item.commit)}
            </Text>
            <Text span size="xs" c="dimmed" flex="none" maw="50%" truncate>
              {item.commit.author.name} · {formatMoment(item.commit.time)}
            </Text>
          </Row>
        ) : (
          <Button size="xs" variant="subtle" fullWidth onClick={onMore}>
            {t("older")}
          </Button>
        )
      }
    </VirtualList>
  );
}
