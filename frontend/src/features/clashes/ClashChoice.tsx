import { Box, Group, Radio, SimpleGrid, Table, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { LineSample } from "@/ui/LineSample";
import { LOOKS, type Side, type SideNames, SIDES } from "./sides";

interface Props {
  clash: Schemas["Clash"];
  sides: SideNames;
  choice: Side | undefined;
  onChoose: (side: Side) => void;
}

/** The clashing values side by side, and what each choice does. */
export function ClashChoice({ clash, sides, choice, onChoose }: Props) {
  const { t } = useTranslation("clashes");
  const names = { base: t("base"), ...sides };
  const versions = ["base", ...SIDES] as const;
  return (
    <>
      {clash.values.length > 0 && (
        <Box
          mah={clash.collection === "trains" ? 128 : undefined}
          flex="0 1 auto"
          bd="var(--border)"
          tabIndex={0}
          style={{ overflowY: "auto" }}
        >
          <Table stickyHeader fz={13} verticalSpacing={3} layout="fixed">
            <Table.Thead>
              <Table.Tr>
                <Table.Th w="37%">{t("value")}</Table.Th>
                {versions.map((version) => (
                  <Table.Th key={version}>
                    <Group gap={6} wrap="nowrap">
                      {clash.collection === "trains" && <LineSample {...LOOKS[version]} />}
                      {names[version]}
                    </Group>
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {clash.values.map((value, index) => (
                <Table.Tr key={index}>
                  <Table.Td c="dimmed">{value.what}</Table.Td>
                  {versions.map((version) => (
                    <Table.Td key={version} bg={version === choice ? "rail.0" : undefined}>
                      {value[version]}
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Box>
      )}
      <Radio.Group
        value={choice ?? null}
        onChange={(side) => onChoose(side as Side)}
        aria-label={t("choice")}
      >
        <SimpleGrid cols={2} spacing="xs">
          {SIDES.map((side) => (
            <Radio.Card key={side} value={side} p="xs" bg={side === choice ? "rail.0" : undefined}>
              <Group gap="xs" wrap="nowrap" align="start">
                <Radio.Indicator />
                <div>
                  <Text size="sm" fw={600}>
                    {sides[side]}
                  </Text>
                  <Text size="xs" lineClamp={3}>
                    {clash[`if_${side}`]}
                  </Text>
                </div>
              </Group>
            </Radio.Card>
          ))}
        </SimpleGrid>
      </Radio.Group>
    </>
  );
}
