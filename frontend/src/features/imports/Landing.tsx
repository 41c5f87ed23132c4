import { Anchor, Button, Group, Paper, Progress, Stack, Table, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useNavigate } from "react-router";
import { ApiError } from "@/api/client";
import { useProjects } from "@/features/projects";
import { formatNumber, formatRange } from "@/ui/dates";
import { Refusal } from "@/ui/states";
import { discard, type Import, isBeingRead, useLand } from "./queries";
import { useSettings } from "./settings";

interface Props {
  job: Import;
  isSending: boolean;
  onReadAgain: () => void;
}

/** What would come in, and the button that lets it. */
export function Landing({ job, isSending, onReadAgain }: Props) {
  const { t } = useTranslation(["imports", "projects", "common"]);
  const navigate = useNavigate();
  const { settings, period: typedPeriod } = useSettings();
  const { preview } = job;
  const branches = useProjects().data?.find(({ id }) => id === job.project)?.branches ?? [];
  const into = branches.find(({ id }) => id === job.branch);
  const twin = branches.find(({ id }) => id === preview?.already_on);
  const target = job.branch === null ? "project" : into?.parent ? "commit" : "branch";
  const [typed, setTyped] = useState<string | null>(settings.name || null);
  const usual = t("branchName", { file: job.files[0]?.slice(0, 70) });
  const free = [usual, ...branches.map((_, index) => `${usual} ${index + 2}`)].find(
    (each) => !branches.some(({ name }) => name === each),
  )!;
  const name = typed ?? (target === "project" ? (preview?.name?.slice(0, 200) ?? "") : free);
  const land = useLand(job.id);
  const isBusy = isSending || isBeingRead(job);
  const tallies = preview?.tallies ?? [];
  const isNothing = target !== "project" && tallies.length === 0;
  const period = typedPeriod ?? preview?.period;
  const back = job.branch === null ? "/" : `/projects/${job.project}?branch=${job.branch}`;

  function submit() {
    land.mutate(
      { ...settings, name },
      {
        onSuccess: ({ project, branch }) =>
          void navigate(
            `/projects/${project}${target === "project" ? "" : `?branch=${branch}&compare=${job.base}&tab=compare`}`,
            { replace: true },
          ),
        onError: (error) => error instanceof ApiError && error.code === "stale" && onReadAgain(),
      },
    );
  }

  return (
    <Paper
      component="aside"
      aria-label={t("result")}
      withBorder
      p="md"
      w={320}
      flex="none"
      pos="sticky"
      top={16}
    >
      <Stack gap="xs">
        <Text size="sm" fw={600} lineClamp={4}>
          {job.files.join(", ")}
        </Text>
        {isBusy && (
          <>
            <Progress value={Math.max(job.progress * 100, 4)} animated aria-label={t("reading")} />
            <Text fz={13}>{t(job.state === "queued" ? "queued" : "reading")}</Text>
          </>
        )}
        {!isBusy && preview?.failure && <Text fz={13}>{t("notYet")}</Text>}
        {preview && !preview.failure && (
          <>
            {isNothing && <Text fz={13}>{t("nothing", into)}</Text>}
            {tallies.length > 0 && (
              <Table fz={13} verticalSpacing={2} horizontalSpacing={0}>
                <Table.Tbody>
                  {tallies.map(({ collection, added, changed }) => (
                    <Table.Tr key={collection}>
                      <Table.Td>{t(`collections.${collection as "trains"}`)}</Table.Td>
                      <Table.Td ta="right">
                        {target === "project"
                          ? formatNumber(added)
                          : [added && t("added", { n: added }), changed && t("changed", { n: changed })]
                              .filter(Boolean)
                              .join(", ")}
                      </Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
            )}
            <Text size="xs" c="dimmed">
              {period ? formatRange(period) : t("projects:new.period.empty")} · {preview.timezone}
            </Text>
            {twin && (
              <Anchor component={Link} to={`/projects/${job.project}?branch=${twin.id}`} fz={13}>
                {t("alreadyOn", twin)}
              </Anchor>
            )}
            {target !== "commit" && !isNothing && !twin && (
              <TextInput
                label={t(`names.${target}`)}
                maxLength={target === "project" ? 200 : 100}
                value={name}
                onChange={(event) => setTyped(event.currentTarget.value)}
              />
            )}
          </>
        )}
        <Refusal error={land.error} />
        <Button
          disabled={isBusy || job.state !== "ready" || isNothing || twin !== undefined}
          loading={land.isPending}
          onClick={submit}
        >
          {t(`land.${target}`)}
        </Button>
        <Group justify="center">
          <Button
            component={Link}
            to={back}
            variant="subtle"
            size="compact-sm"
            onClick={() => void discard(job.id)}
          >
            {t("common:cancel")}
          </Button>
        </Group>
      </Stack>
    </Paper>
  );
}
