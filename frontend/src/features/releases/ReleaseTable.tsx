import { ActionIcon, Anchor, Button, Menu, Table, Text } from "@mantine/core";
import { IconDots, IconDownload, IconPrinter, IconRubberStampOff } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import type { Schemas } from "@/api/client";
import { ExportDialog } from "@/features/exports";
import type { Project } from "@/features/projects";
import { formatDates, formatMoment, formatRange } from "@/ui/dates";
import { ReasonDialog } from "@/ui/ReasonDialog";
import { StateTag } from "@/ui/StateTag";
import { releaseAddress, sheetAddress, useWithdrawRelease } from "./queries";

const COLUMNS = ["number", "timetable", "dates", "approved", "state"] as const;
const TONES = { in_force: "good", partly_superseded: "good", superseded: "plain", withdrawn: "bad" } as const;
const PAGE = 20;

export function ReleaseTable({
  project,
  releases,
}: {
  project: Project;
  releases: readonly Schemas["ListedRelease"][];
}) {
  const { t } = useTranslation(["releases", "variants"]);
  const [shown, setShown] = useState(PAGE);
  const [withdrawing, setWithdrawing] = useState<number | null>(null);
  const [exporting, setExporting] = useState<number | null>(null);
  const withdraw = useWithdrawRelease(project);
  function close() {
    setWithdrawing(null);
    withdraw.reset();
  }
  return (
    <>
      <Table fz={13} verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            {COLUMNS.map((column) => (
              <Table.Th key={column} style={{ whiteSpace: "nowrap" }}>
                {t(`columns.${column}`)}
              </Table.Th>
            ))}
            <Table.Td />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {releases.slice(0, shown).map(({ release, branch, commit, approved_by: by }) => (
            <Table.Tr key={release.number}>
              <Table.Td w={50} fw={600}>
                {release.number}
              </Table.Td>
              <Table.Td>
                <Anchor
                  component={Link}
                  to={`/projects/${project.id}?branch=${branch}&commit=${commit}`}
                  inherit
                >
                  {release.name}
                </Anchor>
                <Text size="xs" c="dimmed" lineClamp={2}>
                  {t(`variants:kinds.${release.kind}`)} · {release.message}
                </Text>
              </Table.Td>
              <Table.Td w={210}>{release.dates ? formatDates(release.dates) : formatRange(release)}</Table.Td>
              <Table.Td w={170}>
                {by}
                <Text size="xs" c="dimmed">
                  {formatMoment(release.approved_at)}
                </Text>
              </Table.Td>
              <Table.Td w={220}>
                <StateTag tone={TONES[release.state]}>{t(`states.${release.state}`)}</StateTag>
                <Text size="xs" c="dimmed" lineClamp={2}>
                  {release.state === "partly_superseded"
                    ? release.in_force.map(formatRange).join(", ")
                    : release.withdrawal?.reason}
                </Text>
              </Table.Td>
              <Table.Td w={44}>
                <Menu position="bottom-end" shadow="md">
                  <Menu.Target>
                    <ActionIcon variant="subtle" color="gray.7" aria-label={t("menu", release)}>
                      <IconDots size={17} />
                    </ActionIcon>
                  </Menu.Target>
                  <Menu.Dropdown>
                    <Menu.Item
                      component="a"
                      target="_blank"
                      href={sheetAddress(project, release.number)}
                      leftSection={<IconPrinter size={16} />}
                    >
                      {t("sheet")}
                    </Menu.Item>
                    <Menu.Item
                      onClick={() => setExporting(release.number)}
                      leftSection={<IconDownload size={16} />}
                    >
                      {t("download")}…
                    </Menu.Item>
                    {project.rights.includes("approve") && !release.withdrawal && (
                      <Menu.Item
                        leftSection={<IconRubberStampOff size={16} />}
                        onClick={() => setWithdrawing(release.number)}
                      >
                        {t("withdraw.action")}…
                      </Menu.Item>
                    )}
                  </Menu.Dropdown>
                </Menu>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {shown < releases.length && (
        <Button size="compact-xs" variant="subtle" mt="xs" onClick={() => setShown(shown * 3)}>
          {t("older")}
        </Button>
      )}
      {exporting !== null && (
        <ExportDialog
          title={t("menu", { number: exporting })}
          address={`${releaseAddress(project, exporting)}download/`}
          onClose={() => setExporting(null)}
        />
      )}
      {withdrawing !== null && (
        <ReasonDialog
          title={t("withdraw.title", { number: withdrawing })}
          text={t("withdraw.text")}
          label={t("withdraw.reason")}
          action={t("withdraw.action")}
          destructive
          saving={withdraw}
          onSubmit={(reason) => withdraw.mutate({ number: withdrawing, reason }, { onSuccess: close })}
          onClose={close}
        />
      )}
    </>
  );
}
