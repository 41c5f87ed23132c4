import { CloseButton, Group, Text } from "@mantine/core";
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
    <Group role="list" aria-label={t("key")} gap={8} wrap="nowrap">
      {drawn.toReversed().map(({ job }) => (
        <Group key={job.id} role="listitem" gap={4} wrap="nowrap" miw={0}>
          <LineSample {...looks.get(job.id)!} />
          <Text span fz={12} truncate title={job.title}>
            {job.title}
          </Text>
          <CloseButton size="xs" aria-label={t("hide", job)} onClick={() => show(job, false)} />
        </Group>
      ))}
    </Group>
  );
}
