import { Box, Button, Checkbox, Group, Popover, ScrollArea, Stack } from "@mantine/core";
import { IconFilter } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { categoryColour } from "@/timetable/colours";
import { useView } from "./view";

/** Also the key to the trains' colours. */
export function CategoryFilter() {
  const { t } = useTranslation("studio");
  const timetable = useDraft((draft) => draft.timetable);
  const { hidden, set } = useView();
  const categories = [...timetable.categories.values()].sort((a, b) => a.name.localeCompare(b.name));
  const ids = categories.map(({ id }) => id);
  const shown = ids.filter((id) => !hidden.has(id));
  const filtering = shown.length < ids.length;
  const show = (wanted: string[]) => set({ hide: ids.filter((id) => !wanted.includes(id)) });
  if (ids.length === 0) return null;
  return (
    <Popover position="bottom-start" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="compact-sm"
          fz="xs"
          fw={500}
          variant={filtering ? "light" : "subtle"}
          color={filtering ? "rail" : "gray"}
          c={filtering ? undefined : "gray.8"}
          leftSection={<IconFilter size={14} />}
        >
          {filtering ? t("filter.some", { shown: shown.length, all: ids.length }) : t("filter.title")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="xs" maw={340}>
        <ScrollArea.Autosize mah="50vh" type="auto">
          <Checkbox.Group value={shown} onChange={show} aria-label={t("filter.title")}>
            <Stack gap={8} p={4}>
              {categories.map(({ id, name }) => (
                <Checkbox
                  key={id}
                  value={id}
                  size="xs"
                  label={
                    <Group gap={6} wrap="nowrap">
                      <Box w={16} h={3} flex="none" bg={categoryColour(timetable, id)} />
                      {name}
                    </Group>
                  }
                />
              ))}
            </Stack>
          </Checkbox.Group>
        </ScrollArea.Autosize>
        <Button size="xs" variant="light" fullWidth mt={8} onClick={() => show(filtering ? ids : [])}>
          {t(filtering ? "filter.all" : "filter.none")}
        </Button>
      </Popover.Dropdown>
    </Popover>
  );
}
