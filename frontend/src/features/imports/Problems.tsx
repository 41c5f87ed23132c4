import { Box, Table } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Section } from "@/ui/Section";
import { Refusal } from "@/ui/states";

interface Props {
  failure: string;
  problems: readonly Schemas["RowProblem"][];
  tables: readonly Schemas["TableSurvey"][];
}

export function Problems({ failure, problems, tables }: Props) {
  const { t } = useTranslation("imports");
  if (problems.length === 0) return <Refusal error={new Error(failure)} />;
  return (
    <Section title={t("problems.title", { count: problems.length })} hint={t("problems.hint")}>
      <Box mah={260} tabIndex={0} style={{ overflowY: "auto" }}>
        <Table fz={13} verticalSpacing={3}>
          <Table.Tbody>
            {problems.map(({ table, row, column, message }, index) => (
              <Table.Tr key={index} style={{ verticalAlign: "top" }}>
                <Table.Td w="32%" c="dimmed">
                  {[
                    (tables.length !== 1 || row === null) && table,
                    row !== null && t("problems.row", { row }),
                    column !== null &&
                      (tables.find(({ key }) => key === table)?.columns[column - 1]?.title ||
                        t("table.column", { column })),
                  ]
                    .filter(Boolean)
                    .join(", ")}
                </Table.Td>
                <Table.Td c="red.9">{message}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Box>
    </Section>
  );
}
