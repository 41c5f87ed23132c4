import { Button, Group, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { nanoid } from "nanoid";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import type { LocomotiveType } from "@/timetable/model";
import { formatDuration } from "@/timetable/times";
import { TypeDialog } from "./TypeDialog";

const USUAL = { name: "", turnaround: 1800, light_speed: 60 };

export function Types({ mayEdit }: { mayEdit: boolean }) {
  const { t } = useTranslation("locomotives");
  const types = useDraft((draft) => draft.timetable.locomotive_types);
  const [open, setOpen] = useState<LocomotiveType | null>(null);
  return (
    <Group role="group" aria-label={t("types.title")} gap="xs">
      <Text size="sm" fw={600}>
        {t("types.title")}
      </Text>
      {[...types.values()].map((type) => (
        <Button key={type.id} size="compact-xs" variant="default" maw={320} onClick={() => setOpen(type)}>
          {t("types.summary", { name: type.name, time: formatDuration(type.turnaround ?? 0) })}
        </Button>
      ))}
      {types.size === 0 && (
        <Text size="xs" c="dimmed">
          {t("types.none")}
        </Text>
      )}
      {mayEdit && (
        <Button
          size="compact-xs"
          variant="subtle"
          leftSection={<IconPlus size={14} />}
          onClick={() => setOpen({ id: nanoid(8), ...USUAL })}
        >
          {t("types.add")}
        </Button>
      )}
      {open && <TypeDialog type={open} mayEdit={mayEdit} onClose={() => setOpen(null)} />}
    </Group>
  );
}
