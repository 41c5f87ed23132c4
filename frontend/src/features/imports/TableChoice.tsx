import { Box, Button, Group, NativeSelect, NumberInput, Text } from "@mantine/core";
import { useDebouncedCallback, useDisclosure } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Section } from "@/ui/Section";
import classes from "@/ui/Table.module.css";
import type { Choosing } from "./queries";

/** A grid has a column for each train, which are all alike. */
const MOST_COLUMNS = 40;

interface Props extends Choosing {
  table: Schemas["TableSurvey"];
  problems: readonly Schemas["RowProblem"][];
  /** Until it is opened, or has a problem. */
  isFolded: boolean;
}

const options = (list: readonly Schemas["Named"][], none: string) => [
  ...list.filter(({ id }) => id).map(({ id, name }) => ({ value: id, label: name })),
  { value: "", label: none },
];

/** One table's first rows, under what each column is taken for. */
export function TableChoice({ choices, choose, table, problems, isFolded }: Props) {
  const { t } = useTranslation("imports");
  const [isOpened, { open }] = useDisclosure();
  const own = choices.tables?.[table.key] ?? {};
  const set = (more: Schemas["TableChoice"]) =>
    choose({ tables: { ...choices.tables, [table.key]: { ...own, ...more } } });
  const setHeaderRow = useDebouncedCallback((row: number) => set({ header_row: row, columns: {} }), 400);
  const faults = problems.filter((problem) => problem.table === table.key);
  const isFaulty = (row: number, column: number) =>
    faults.some((each) => each.row === row && (each.column ?? column) === column);
  const columns = table.columns.slice(0, MOST_COLUMNS);

  if (isFolded && !isOpened && faults.length === 0 && !choices.tables?.[table.key]) {
    const kind = table.kinds.find(({ id }) => id === table.kind)?.name ?? t("table.leftOut");
    const action = (
      <Button size="compact-xs" variant="subtle" onClick={open}>
        {kind} · {t("table.rows", { count: table.row_count })}
      </Button>
    );
    return <Section title={table.key} action={action} />;
  }
  return (
    <Section title={table.key}>
      <Group align="end" gap="xs" mb="xs">
        <NativeSelect
          size="xs"
          label={t("table.kind")}
          data={options(table.kinds, t("table.leftOut"))}
          value={own.kind ?? table.kind}
          onChange={(event) => set({ kind: event.currentTarget.value, columns: {} })}
        />
        <NumberInput
          size="xs"
          w={130}
          label={t("table.headerRow")}
          min={1}
          allowDecimal={false}
          value={own.header_row ?? table.header_row ?? ""}
          onChange={(row) => typeof row === "number" && setHeaderRow(row)}
        />
        {(table.has_slashed_dates || own.date_order) && (
          <NativeSelect
            size="xs"
            label={t("table.dateOrder")}
            data={[
              { value: "", label: "–" },
              ...(["dmy", "mdy"] as const).map((value) => ({ value, label: t(`table.${value}`) })),
            ]}
            value={own.date_order ?? ""}
            onChange={(event) =>
              set({ date_order: (event.currentTarget.value || null) as typeof own.date_order })
            }
          />
        )}
        <Text size="xs" c="dimmed" ml="auto">
          {t("table.rows", { count: table.row_count })}
        </Text>
      </Group>
      <Box tabIndex={0} mah={300} style={{ overflow: "auto" }}>
        <table className={classes.table}>
          <thead>
            <tr>
              <td />
              {columns.map(({ title, field }, index) => {
                const name = title || t("table.column", { column: index + 1 });
                return (
                  <th key={index} style={{ padding: 4 }}>
                    <Text inherit truncate maw={190} title={name}>
                      {name}
                    </Text>
                    <NativeSelect
                      size="xs"
                      miw={124}
                      styles={{ input: { textOverflow: "ellipsis" } }}
                      maw={190}
                      aria-label={t("table.fieldOf", { name })}
                      data={options(table.fields, t("table.skipped"))}
                      value={own.columns?.[index + 1] ?? field}
                      onChange={(event) =>
                        set({ columns: { ...own.columns, [index + 1]: event.currentTarget.value } })
                      }
                    />
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(([row, cells]) => (
              <tr key={row}>
                <th scope="row">
                  <small>{row}</small>
                </th>
                {columns.map(({ field }, index) => (
                  <Box
                    key={index}
                    component="td"
                    bg={isFaulty(row, index + 1) ? "red.1" : undefined}
                    c={field ? undefined : "dimmed"}
                  >
                    <Text inherit truncate maw={190} pl={8}>
                      {cells[index]}
                    </Text>
                  </Box>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Box>
    </Section>
  );
}
