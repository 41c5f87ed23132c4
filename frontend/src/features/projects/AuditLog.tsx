import { Box, Button, Table } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { formatMoment } from "@/ui/dates";
import { Loaded } from "@/ui/states";
import { useAuditLog } from "./queries";

export function AuditLog({ projectId }: { projectId: number }) {
  const { t } = useTranslation("projects");
  const log = useAuditLog(projectId);
  return (
    <Loaded query={log}>
      {({ pages }) => (
        <Box mah={420} tabIndex={0} style={{ overflowY: "auto" }}>
          <Table fz={13} verticalSpacing={4} horizontalSpacing={4}>
            <Table.Tbody>
              {pages.flat().map((entry) => (
                <Table.Tr key={entry.id}>
                  <Table.Td w={170} c="dimmed">
                    {formatMoment(entry.created_at)}
                  </Table.Td>
                  <Table.Td w={160}>{entry.user.name}</Table.Td>
                  <Table.Td>{entry.message}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
          {log.hasNextPage && (
            <Button size="xs" variant="subtle" fullWidth onClick={() => void log.fetchNextPage()}>
              {t("audit.older")}
            </Button>
          )}
        </Box>
      )}
    </Loaded>
  );
}
