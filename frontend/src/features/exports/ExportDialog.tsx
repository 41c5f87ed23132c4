import {
  Box,
  Button,
  Group,
  Loader,
  Modal,
  NativeSelect,
  Radio,
  Stack,
  Text,
  TextInput,
} from "@mantine/core";
import { useDebouncedValue, useLocalStorage } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Remarks } from "@/ui/Remarks";
import { Refusal } from "@/ui/states";
import { TABLE_KINDS } from "@/ui/Templates";
import { useExportReport } from "./queries";

const FORMATS = ["xlsx", "csv", "gtfs", "railml", "json"] as const;

interface Props {
  title: string;
  note?: string;
  /** Of any download route; they all take the same query. */
  address: string;
  onClose: () => void;
}

/** Says what a format leaves out or lacks before the file is fetched. */
export function ExportDialog({ title, note, address, onClose }: Props) {
  const { t } = useTranslation(["exports", "common"]);
  const [format, setFormat] = useState<(typeof FORMATS)[number]>("xlsx");
  const [table, setTable] = useState("calls");
  const [agency, setAgency] = useLocalStorage({
    key: `nitka/agency/${address.split("/")[4]}`,
    defaultValue: { agency: "", agency_url: "" },
  });
  const tables = format === "xlsx" ? TABLE_KINDS.slice(0, 2) : TABLE_KINDS;
  const hasTables = format === "csv" || format === "xlsx";
  const fields = { format, ...(hasTables && { table }), ...(format === "gtfs" && agency) };
  const typed = `${address}?${new URLSearchParams(Object.entries(fields).filter(([, value]) => value))}`;
  const [file] = useDebouncedValue(typed, 300);
  const report = useExportReport(file);
  const isChecking = file !== typed || report.isPending;
  return (
    <Modal opened title={title} size={600} onClose={onClose}>
      <Stack gap="xs">
        {note && <Text size="sm">{note}</Text>}
        <Radio.Group
          aria-label={t("format")}
          value={format}
          onChange={(picked) => {
            setFormat(picked as typeof format);
            setTable("calls");
          }}
        >
          {FORMATS.map((each) => (
            <Radio
              key={each}
              mb={6}
              value={each}
              label={t(`formats.${each}`)}
              description={t(`hints.${each}`)}
              styles={{ description: { marginTop: 0 } }}
            />
          ))}
        </Radio.Group>
        {hasTables && (
          <NativeSelect
            label={t(format === "csv" ? "table" : "times")}
            data={tables.map((value) => ({ value, label: t(`common:tables.${value}`) }))}
            value={table}
            onChange={(event) => setTable(event.currentTarget.value)}
          />
        )}
        {format === "gtfs" && (
          <Group grow align="start">
            {(["agency", "agency_url"] as const).map((name) => (
              <TextInput
                key={name}
                label={t(name)}
                placeholder={t("asStored")}
                value={agency[name]}
                onChange={(event) => setAgency({ ...agency, [name]: event.currentTarget.value })}
              />
            ))}
          </Group>
        )}
        <Box mih={24} mah={170} tabIndex={0} aria-busy={isChecking} style={{ overflowY: "auto" }}>
          {isChecking ? (
            <Loader size="xs" />
          ) : report.error ? (
            <Refusal error={report.error} />
          ) : (
            <Remarks remarks={report.data?.remarks ?? []} />
          )}
        </Box>
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={onClose}>
            {t("common:close")}
          </Button>
          {isChecking || report.error ? (
            <Button disabled>{t("download")}</Button>
          ) : (
            <Button component="a" download href={file}>
              {t("download")}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
