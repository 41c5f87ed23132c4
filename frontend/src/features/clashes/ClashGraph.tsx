import { Box } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Graph, type GraphHandle, type Overlay } from "@/features/graph";
import { put } from "@/timetable/changes";
import { bestLineFor, linesOf } from "@/timetable/lines";
import type { Conflict, Train } from "@/timetable/model";
import { type Timetable, withChanges } from "@/timetable/timetable";
import { LOOKS, type SideNames } from "./sides";

const NO_CONFLICTS: Conflict[] = [];

interface Props {
  clash: Schemas["Clash"];
  timetable: Timetable;
  sides: SideNames;
}

/** A clashing train as it was and as each side has it. Give it a new `key` for another clash. */
export function ClashGraph({ clash, timetable, sides }: Props) {
  const { t } = useTranslation(["clashes", "common"]);
  const graph = useRef<GraphHandle>(null);
  const [scene] = useState(() => {
    if (clash.collection !== "trains") return null;
    const names = { base: t("base"), ...sides };
    const overlays = (["base", "ours", "theirs"] as const)
      .filter((version) => clash[version])
      .map((version): Overlay => ({
        id: version,
        label: names[version],
        trains: [clash[version] as Train],
        ...LOOKS[version],
      }));
    const versions = overlays.flatMap((overlay) => overlay.trains);
    const calls = versions.flatMap((train) => train.calls);
    const lines = linesOf(timetable, t("common:wholeNetwork"));
    const line =
      lines[0] &&
      bestLineFor(
        calls.map((call) => call.station),
        lines,
        lines[0],
      );
    const others = withChanges(timetable, [put(timetable, "trains", clash.object_id, null)]);
    return line && { overlays, line, others, versions };
  });
  useEffect(() => {
    if (scene) graph.current?.showTrain(...scene.versions);
  }, [scene]);
  if (!scene) return null;
  return (
    <Box flex={1} mih={200} bd="var(--border)">
      <Graph
        ref={graph}
        timetable={scene.others}
        line={scene.line}
        date={null}
        conflicts={NO_CONFLICTS}
        overlays={scene.overlays}
        selectedTrain={null}
        onSelectTrain={() => undefined}
        faded
        readOnly
      />
    </Box>
  );
}
