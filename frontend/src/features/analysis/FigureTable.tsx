import { Box, UnstyledButton } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import classes from "@/ui/Table.module.css";

const MOST_ROWS = 300;

export interface Column<Row> {
  title: string;
  /** Its definition. */
  hint?: string;
  cell: (row: Row) => ReactNode;
  /** Makes it a column of figures, by which the rows can be sorted. */
  value?: (row: Row) => number | null;
}

interface Props<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  height?: number;
  isCurrent?: (row: Row) => boolean;
}

export function FigureTable<Row>({ label, columns, rows, height, isCurrent }: Props<Row>) {
  const { t } = useTranslation("analysis");
  const [order, setOrder] = useState<{ column: number; sign: number } | null>(null);
  const key = order && columns[order.column]?.value;
  const rank = (row: Row) => (key?.(row) == null ? Number.MAX_VALUE : order!.sign * key(row)!);
  const sorted = key ? rows.toSorted((a, b) => rank(a) - rank(b)) : rows;
  const align = ({ value }: Column<Row>) => ({ textAlign: value ? "right" : "left" }) as const;
  return (
    <Box mah={height} tabIndex={0} style={{ overflow: "auto" }}>
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => {
              const sign = order?.column === index ? order.sign : 0;
              return (
                <th
                  key={index}
                  title={column.hint}
                  aria-sort={sign ? (sign > 0 ? "ascending" : "descending") : undefined}
                  style={{ ...align(column), whiteSpace: "normal", overflowWrap: "normal" }}
                >
                  {column.value ? (
                    <UnstyledButton
                      fz="inherit"
                      ta="right"
                      onClick={() => setOrder({ column: index, sign: -sign || -1 })}
                    >
                      {column.title}
                      {sign !== 0 && (sign > 0 ? " ↑" : " ↓")}
                    </UnstyledButton>
                  ) : (
                    column.title
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, MOST_ROWS).map((row, index) => (
            <tr key={index} aria-current={isCurrent?.(row) || undefined}>
              {columns.map((column, index) => (
                <td key={index} style={align(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
          {rows.length > MOST_ROWS && (
            <tr>
              <td colSpan={columns.length}>
                <small>{t("firstRows", { n: MOST_ROWS, all: rows.length })}</small>
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </Box>
  );
}
