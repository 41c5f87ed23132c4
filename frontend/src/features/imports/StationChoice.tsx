import { Box, Group, Select, Switch, Text } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Section } from "@/ui/Section";
import { VirtualList } from "@/ui/VirtualList";
import type { Choosing } from "./queries";

const ROW = 36;

interface Props extends Choosing {
  matches: readonly Schemas["StationMatch"][];
  known: readonly Schemas["Named"][];
}

/** Which of the timetable's stations each name in the files stands for. */
export function StationChoice({ choices, choose, matches, known }: Props) {
  const { t } = useTranslation("imports");
  const [withAll, setWithAll] = useState(false);
  const every = useMemo(() => known.map(({ id, name }) => ({ value: id, label: name })), [known]);
  const unknown = matches.filter(({ station }) => station === null).length;
  const shown = matches
    .filter(({ station, by }) => withAll || station === null || by === "choice")
    .toSorted((a, b) => Math.sign(b.suggestions.length) - Math.sign(a.suggestions.length));
  const all = (
    <Switch
      size="xs"
      label={t("stations.all")}
      checked={withAll}
      onChange={(event) => setWithAll(event.currentTarget.checked)}
    />
  );
  return (
    <Section
      title={t("stations.title")}
      hint={t(unknown ? "stations.some" : "stations.none", { n: unknown, all: matches.length })}
      action={all}
    >
      <Box h={Math.min(shown.length, 8.5) * ROW}>
        <VirtualList items={shown} label={t("stations.title")} rowHeight={ROW}>
          {({ key, name, station, by, suggestions }) => {
            const likely = suggestions.flatMap((id) => every.find(({ value }) => value === id) ?? []);
            return (
              <Group h={ROW} wrap="nowrap" gap="xs">
                <Text fz={13} w="30%" truncate>
                  {name}
                </Text>
                <Select
                  size="xs"
                  w={260}
                  aria-label={t("stations.of", { name })}
                  searchable
                  limit={50}
                  allowDeselect={false}
                  data={[
                    { value: "", label: t("stations.new") },
                    ...likely,
                    ...every.filter((each) => !likely.includes(each)),
                  ]}
                  value={choices.stations?.[key] ?? station ?? ""}
                  onChange={(id) => choose({ stations: { ...choices.stations, [key]: id ?? "" } })}
                />
                <Text size="xs" c="dimmed" flex={1} truncate>
                  {by
                    ? t(`stations.by.${by}`)
                    : likely.length > 0 &&
                      t("stations.like", { names: likely.map(({ label }) => label).join(", ") })}
                </Text>
              </Group>
            );
          }}
        </VirtualList>
      </Box>
    </Section>
  );
}
