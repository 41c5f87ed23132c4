import { Button, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { type FormEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useRevise } from "../revise";
import { type Column, enter, fullTitle, type Row, TICKED } from "./columns";

/** Gives every ticked row the same value in one column. */
export function SetMany<R extends Row>({
  rows,
  columns,
}: {
  rows: readonly R[];
  columns: readonly Column<R>[];
}) {
  const { t } = useTranslation("network");
  const revise = useRevise();
  const [{ index, typed, refusal }, set] = useState<{ index: number; typed?: string; refusal?: string }>({
    index: 0,
  });
  const column = columns[index]!;
  const options = column.tick
    ? [
        { value: TICKED, label: t("sheet.yes") },
        { value: "", label: t("sheet.no") },
      ]
    : column.options;
  const text = typed ?? options?.[0]?.value ?? "";

  function submit(event: FormEvent) {
    event.preventDefault();
    const label = t("commands.setMany", { column: fullTitle(column), count: rows.length });
    const entries = rows.map((row) => ({ row, column, text }));
    set({ index, typed, refusal: revise(label, (revision) => enter(revision, entries)) });
  }

  const value = {
    size: "xs",
    w: 150,
    "aria-label": t("sheet.value"),
    value: text,
    error: refusal !== undefined,
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) =>
      set({ index, typed: currentTarget.value }),
  };
  return (
    <form onSubmit={submit}>
      <Group gap="xs" wrap="nowrap">
        <Text fz={13} fw={500} flex="none">
          {t("sheet.setOn", { count: rows.length })}
        </Text>
        <NativeSelect
          size="xs"
          flex="none"
          aria-label={t("sheet.column")}
          data={columns.map((each, at) => ({ value: String(at), label: fullTitle(each) }))}
          value={index}
          onChange={(event) => set({ index: Number(event.currentTarget.value) })}
        />
        {options ? (
          <NativeSelect {...value} data={options} />
        ) : (
          <TextInput {...value} placeholder={t("sheet.value")} />
        )}
        <Button size="xs" type="submit" flex="none">
          {t("sheet.set")}
        </Button>
        {refusal && (
          <Text role="alert" fz={12} lh={1.2} c="red.9" flex={1}>
            {refusal}
          </Text>
        )}
      </Group>
    </form>
  );
}
