import { Box, Checkbox, Flex } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Timetable } from "@/timetable/timetable";
import { wayThrough } from "@/timetable/ways";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { useWaitingRequests } from "../proposals";
import { RequestLine } from "../RequestLine";
import { gapInNorms, LackingNorms } from "./LackingNorms";
import type { Form } from "./PlanDialog";

export function useWaitingForm(timetable: Timetable): Form {
  const { t } = useTranslation("planning");
  const waiting = useWaitingRequests();
  const [left, setLeft] = useState<readonly string[]>([]);
  const chosen = useMemo(() => waiting.filter(({ id }) => !left.includes(id)), [waiting, left]);
  const gap = useMemo(() => {
    const unlike = new Map(
      chosen.map((each) => [[each.category, each.from, each.via, each.to].join(), each]),
    );
    for (const { category, from, via = [], to } of unlike.values()) {
      const found = wayThrough(timetable, [from, ...via, to]);
      const gap = "way" in found && gapInNorms(timetable, category, found.way);
      if (gap) return gap;
    }
  }, [timetable, chosen]);
  if (waiting.length === 0)
    return { task: null, fields: <Empty title={t("noneWaiting")} hint={t("noneWaitingHint")} /> };

  const isAll = chosen.length === waiting.length;
  return {
    task: chosen.length ? { kind: "waiting", requests: chosen.map(({ id }) => id) } : null,
    fields: (
      <>
        <Checkbox
          size="xs"
          ml={9}
          label={t("chosen", { chosen: chosen.length, all: waiting.length })}
          checked={isAll}
          indeterminate={!isAll && chosen.length > 0}
          onChange={() => setLeft(isAll ? waiting.map(({ id }) => id) : [])}
        />
        <Box h={300} bdrs={4} style={{ border: "var(--border)" }}>
          <VirtualList items={waiting} label={t("kinds.waiting")} rowHeight={22}>
            {(request) => (
              <Flex component="label" px={8} gap={8} align="center">
                <Checkbox
                  size="xs"
                  checked={!left.includes(request.id)}
                  onChange={({ currentTarget: { checked } }) =>
                    setLeft(checked ? left.filter((id) => id !== request.id) : [...left, request.id])
                  }
                />
                <RequestLine request={request} />
              </Flex>
            )}
          </VirtualList>
        </Box>
        <LackingNorms timetable={timetable} gap={gap} />
      </>
    ),
  };
}
