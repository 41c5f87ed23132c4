import { Box, Button, Code, Group, Paper, Table, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import type { Project } from "@/features/projects";
import { formatMoment } from "@/ui/dates";
import { notifyFailure } from "@/ui/notify";
import { StateTag } from "@/ui/StateTag";
import { useDeliveries } from "./queries";

interface Props {
  project: Project;
  webhook: Schemas["Webhook"];
  onRemove: () => void;
}

const EVENTS = { "release.approved": "approved", "release.withdrawn": "withdrawn", ping: "ping" } as const;

/** One webhook, with what was sent to it. */
export function DeliveryLog({ project, webhook, onRemove }: Props) {
  const { t } = useTranslation("downstream");
  const { log, ping, redeliver } = useDeliveries(project, webhook.id);
  const deliveries = log.data?.pages.flat() ?? [];

  function outcome({ status, failure }: Schemas["Attempt"]) {
    if (failure) return t(`log.failures.${failure}`);
    return t(status! >= 300 && status! < 400 ? "log.redirect" : "log.status", { status });
  }

  return (
    <Paper withBorder role="group" aria-label={webhook.url}>
      <Group px={10} py={6} gap="xs" wrap="nowrap" bg="gray.0">
        <Text fz={13} fw={500} flex={1} truncate>
          {webhook.url}
        </Text>
        <Button
          size="compact-xs"
          variant="default"
          onClick={() => ping.mutate(undefined, { onError: notifyFailure })}
        >
          {t("log.test")}
        </Button>
        <Button size="compact-xs" variant="subtle" onClick={onRemove}>
          {t("remove")}
        </Button>
      </Group>
      <Box mah={320} style={{ overflowY: "auto" }}>
        <Table fz={13} verticalSpacing={4}>
          <Table.Tbody>
            {deliveries.map(
              ({ id, type, release, attempts, due_at: due, has_arrived: arrived, ...delivery }) => (
                <Table.Tr key={id} style={{ verticalAlign: "top" }}>
                  <Table.Td w={170} c="dimmed">
                    {formatMoment(delivery.created_at)}
                  </Table.Td>
                  <Table.Td>
                    <details>
                      <summary style={{ cursor: "pointer" }}>
                        {t(`log.events.${EVENTS[type as keyof typeof EVENTS]}`, { number: release })}
                        {attempts.length > 0 && ` · ${outcome(attempts.at(-1)!)}`}
                      </summary>
                      {attempts.map((attempt, index) => (
                        <Text key={index} size="xs" c="dimmed">
                          {t("log.attempt", {
                            at: formatMoment(attempt.created_at),
                            outcome: outcome(attempt),
                            ms: attempt.milliseconds,
                          })}
                        </Text>
                      ))}
                      <Code block mt={4} style={{ whiteSpace: "pre-wrap" }}>
                        {delivery.body}
                      </Code>
                    </details>
                  </Table.Td>
                  <Table.Td w={250}>
                    <StateTag tone={arrived ? "good" : due ? "attention" : "bad"}>
                      {t(
                        `log.${arrived ? "arrived" : !due ? "givenUp" : attempts.length ? "retry" : "sending"}`,
                        { at: due && formatMoment(due) },
                      )}
                    </StateTag>
                  </Table.Td>
                  <Table.Td w={150} ta="right">
                    <Button
                      size="compact-xs"
                      variant="subtle"
                      onClick={() => redeliver.mutate(id, { onError: notifyFailure })}
                    >
                      {t("log.again")}
                    </Button>
                  </Table.Td>
                </Table.Tr>
              ),
            )}
          </Table.Tbody>
        </Table>
        {log.data && deliveries.length === 0 && (
          <Text fz={13} c="dimmed" px={10} py={6}>
            {t("log.none")}
          </Text>
        )}
        {log.hasNextPage && (
          <Button size="xs" variant="subtle" fullWidth onClick={() => void log.fetchNextPage()}>
            {t("log.older")}
          </Button>
        )}
      </Box>
    </Paper>
  );
}
