import { Badge, Flex, Tabs } from "@mantine/core";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { GraphHandle } from "@/features/graph";
import type { Project } from "@/features/projects";
import { Changes } from "./Changes";
import { Checks } from "./Checks";
import { Discussion } from "./Discussion";
import { useFocus } from "./focus";
import { IndicatorTable } from "./IndicatorTable";
import { usePinning } from "./pinning";
import type { Moves, Shown, Standing } from "./queries";
import { ReviewGraph } from "./ReviewGraph";

interface Props {
  project: Project;
  standing: Standing;
  shown: Shown;
  moves: Moves;
}

/** The lists, beside the graph that they point into. */
export function ReviewDesk({ project, standing, shown, moves }: Props) {
  const { t } = useTranslation("reviews");
  const { review, threads } = standing;
  const { outcome } = shown;
  const graph = useRef<GraphHandle>(null);
  const focus = useFocus(graph, review, shown);
  const [tab, setTab] = useState<string | null>(review.state === "declined" ? "discussion" : "changes");
  const pinning = usePinning(() => setTab("discussion"));
  const findings =
    shown.error_count +
    shown.warning_count +
    shown.unchecked.length +
    shown.stale.length +
    Math.sign(shown.usedTwice.length) +
    shown.blockers.length;
  const tabs = [
    { id: "changes", count: outcome.difference_count },
    {
      id: "checks",
      count: findings,
      colour: shown.error_count + shown.blockers.length > 0 ? "red.8" : "yellow.4",
    },
    { id: "indicators", count: 0 },
    { id: "discussion", count: threads.filter((thread) => !thread.resolved_by).length },
  ] as const;
  return (
    <Flex h="100%">
      <Tabs
        value={tab}
        onChange={setTab}
        w={470}
        flex="none"
        display="flex"
        style={{ flexDirection: "column", borderRight: "var(--border)" }}
      >
        <Tabs.List h={38} grow flex="none" style={{ flexWrap: "nowrap" }}>
          {tabs.map((each) => (
            <Tabs.Tab
              key={each.id}
              value={each.id}
              fz={13}
              px={6}
              styles={{
                tab: { justifyContent: "center" },
                tabLabel: { flex: "none" },
                tabSection: { marginLeft: 5 },
              }}
              rightSection={
                each.count > 0 && (
                  <Badge
                    size="sm"
                    px={6}
                    miw="max-content"
                    color={"colour" in each ? each.colour : "gray.2"}
                    autoContrast
                  >
                    {each.count}
                  </Badge>
                )
              }
            >
              {t(`tabs.${each.id}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value="changes" flex={1} mih={0}>
          <Changes {...{ project, standing, shown, focus }} />
        </Tabs.Panel>
        <Tabs.Panel value="checks" flex={1} mih={0}>
          <Checks shown={shown} isMerge={review.purpose === "merge"} focus={focus} />
        </Tabs.Panel>
        <Tabs.Panel value="indicators" flex={1} mih={0}>
          <IndicatorTable rows={outcome.indicators} />
        </Tabs.Panel>
        <Tabs.Panel value="discussion" flex={1} mih={0}>
          <Discussion
            {...{ standing, moves, pinning, focus }}
            timetable={shown.timetable}
            mayComment={project.rights.includes("comment")}
          />
        </Tabs.Panel>
      </Tabs>
      <ReviewGraph
        ref={graph}
        {...{ standing, shown, focus, pinning }}
        mayComment={project.rights.includes("comment")}
        onConflict={() => setTab("checks")}
      />
    </Flex>
  );
}
