import { CloseButton, Group, Paper } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { LineSample } from "@/ui/LineSample";
import { useShownJobs } from "./overlays";
import { useOffers } from "./proposals";

/** Says whose the dashed lines on the graph are. */
export function OverlayKey() {
  const { t } = useTranslation("planning");
  const { shown, looks, show } = useShownJobs();
  const drawn = useOffers(shown).filter(({ ticked }) => ticked.length > 0);
  if (drawn.length === 0) return null;
  return (
    <Paper withBorder pos="absolute" left="50%" bottom={2} pl={8} fz={12} style={{ translate: "-50%" }}>
      <Group role="list" aria-label={t("key")} gap={8} wrap="nowrap" style={{ whiteSpace: "nowrap" }}>
        {drawn.toReversed().map(({ job }) => (
          <Group key={job.id} role="listitem" gap={4} wrap="nowrap">
            <LineSample {...looks.get(job.id)!} />
            {job.title}
            <CloseButton size="xs" aria-label={t("hide", job)} onClick={() => show(job, false)} />
          </Group>
        ))}
      </Group>
    </Paper>
  );
}
