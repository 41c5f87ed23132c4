import { Box, Button, Group, SegmentedControl, Stack, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { plain } from "@/ui/search";
import { Empty } from "@/ui/states";
import { type Page, useScope } from "../scope";
import type { Row } from "./columns";
import { useSelection } from "./selection";
import { SetMany } from "./SetMany";
import { Table, type TableProps } from "./Table";

interface Props<R> extends Omit<TableProps<R>, "label"> {
  page: Page;
  /** Its rows are limited to the line in view, unless the user asks for all. */
  scoped?: boolean;
  /** Chooses what the table shows. */
  filter?: ReactNode;
  /** The buttons above. `rows` are the ticked ones, or with none ticked all that are listed. */
  tools?: (rows: readonly R[], ticked: boolean) => ReactNode;
  /** Offered when there are no rows. */
  start?: ReactNode;
}

/** A table that is typed in like a spreadsheet, with its search and its tools. */
export function Sheet<R extends Row>({ page, scoped, filter, tools, start, ...table }: Props<R>) {
  const { t } = useTranslation("network");
  const { canEdit } = useEditor();
  const scope = useScope();
  const [sought, setSought] = useState("");
  const rows = useMemo(() => {
    const words = plain(sought).split(" ");
    const isFound = (text: string) => words.every((word) => text.includes(word));
    return sought
      ? table.rows.filter(({ name, keywords = "" }) => isFound(plain(`${name} ${keywords}`)))
      : table.rows;
  }, [table.rows, sought]);
  const selection = useSelection(rows);
  const shared = table.columns.filter(({ set, individual }) => set && !individual);
  const ticked = canEdit && selection.rows.length > 0;

  return (
    <Stack h="100%" gap={0}>
      <Group px="xs" py={6} gap="xs" flex="none" style={{ borderBottom: "var(--border)" }}>
        <TextInput
          size="xs"
          w={170}
          type="search"
          aria-label={t("sheet.search")}
          placeholder={t("sheet.search")}
          leftSection={<IconSearch size={14} />}
          value={sought}
          onChange={(event) => setSought(event.currentTarget.value)}
        />
        {scoped && scope.available && (
          <SegmentedControl
            size="xs"
            aria-label={t("sheet.scope")}
            data={[
              { value: "line", label: t("sheet.thisLine") },
              { value: "all", label: t("sheet.wholeNetwork") },
            ]}
            value={scope.line ? "line" : "all"}
            onChange={(value) => scope.setWhole(value === "all")}
          />
        )}
        {filter}
        <Box flex={1} />
        {canEdit && tools?.(ticked ? selection.rows : rows, ticked)}
      </Group>
      {rows.length > 0 ? (
        <Table
          {...table}
          label={t(`pages.${page}`)}
          rows={rows}
          selection={canEdit && shared.length > 0 ? selection : undefined}
        />
      ) : (
        <Box flex={1} mih={0}>
          {sought ? (
            <Empty title={t("sheet.notFound")}>
              {scoped && scope.line && (
                <Button size="xs" variant="default" onClick={() => scope.setWhole(true)}>
                  {t("sheet.searchAll")}
                </Button>
              )}
            </Empty>
          ) : (
            <Empty title={t(`${page}.none`)} hint={canEdit ? t(`${page}.start`) : undefined}>
              {canEdit && start}
            </Empty>
          )}
        </Box>
      )}
      {rows.length > 0 && (
        <Box
          px="xs"
          py={5}
          flex="none"
          bg={ticked ? "rail.0" : undefined}
          style={{ borderTop: "var(--border)" }}
        >
          {ticked ? (
            <SetMany rows={selection.rows} columns={shared} />
          ) : (
            <Text fz={12} c="dimmed">
              {t("sheet.rows", { count: rows.length })} · {t(`${page}.hint`)}
            </Text>
          )}
        </Box>
      )}
    </Stack>
  );
}
