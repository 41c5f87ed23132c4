import { Box, NativeSelect, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { showKilometres } from "../units";
import { someOf } from "../words";
import { type Role, ROLES } from "./columns";
import type { Entry, StationList } from "./stationList";

/** What was understood of each row, under a choice of what each column holds. */
export function Preview({ list, onRoles }: { list: StationList; onRoles: (roles: (Role | null)[]) => void }) {
  const { t } = useTranslation("network");
  const { header, roles, entries } = list;
  if (entries.length === 0) return <Empty title={t("paste.empty")} hint={t("paste.hint")} />;
  const faulty = entries.filter(({ fault }) => fault);
  const widths = roles.map((role) => `minmax(0, ${role === "name" ? 1.6 : 1}fr)`);
  const grid = {
    display: "grid",
    gridTemplateColumns: `28px ${widths.join(" ")} ${roles.length > 4 && faulty.length === 0 ? 100 : 190}px`,
    gap: 4,
    alignItems: "center",
  };
  const options = [
    { value: "", label: t("paste.skip") },
    ...ROLES.map((value) => ({ value, label: t(`paste.roles.${value}`) })),
  ];

  const cellOf = (entry: Entry, index: number) =>
    roles[index] === "km" && !entry.fault ? showKilometres(entry.post) : entry.cells[index];
  const verdictOn = ({ fault, existing, halt }: Entry) =>
    fault ??
    (existing ? t("paste.exists", { name: existing.name }) : t(halt ? "paste.newHalt" : "paste.newStation"));

  return (
    <Stack h="100%" gap={4}>
      <Text fz={12} fw={500} role="status" c={faulty.length > 0 || entries.length < 2 ? "red.9" : undefined}>
        {faulty.length > 0
          ? t("paste.mend", {
              count: faulty.length,
              rows: someOf(
                faulty.map(({ number }) => String(number)),
                12,
              ),
            })
          : entries.length < 2
            ? t("refused.shortLine")
            : t("paste.understood", { count: entries.length })}{" "}
        {header && t("paste.header", { row: header.number })}
      </Text>
      <div style={grid}>
        <span />
        {roles.map((role, index) => (
          <NativeSelect
            key={index}
            size="xs"
            aria-label={t("paste.column", { n: index + 1 })}
            data={options}
            rightSectionWidth={18}
            styles={{ input: { paddingLeft: 6, textOverflow: "ellipsis" } }}
            value={role ?? ""}
            onChange={(event) => {
              const chosen = (event.currentTarget.value || null) as Role | null;
              onRoles(roles.map((each, at) => (at === index ? chosen : each === chosen ? null : each)));
            }}
          />
        ))}
      </div>
      <Box flex={1} mih={0}>
        <VirtualList
          items={entries}
          label={t("paste.preview")}
          rowHeight={23}
          reveal={entries.findIndex(({ fault }) => fault)}
        >
          {(entry) => (
            <Box style={grid} fz={12} py={2} bg={entry.fault ? "red.0" : undefined}>
              <Text span inherit c="dimmed" ta="right">
                {entry.number}
              </Text>
              {roles.map((role, index) => (
                <Text
                  key={index}
                  span
                  inherit
                  truncate
                  pl={7}
                  c={role ? undefined : "dimmed"}
                  td={role ? undefined : "line-through"}
                >
                  {cellOf(entry, index)}
                </Text>
              ))}
              <Text span inherit c={entry.fault ? "red.9" : entry.existing ? "rail.8" : "dimmed"}>
                {verdictOn(entry)}
              </Text>
            </Box>
          )}
        </VirtualList>
      </Box>
    </Stack>
  );
}
