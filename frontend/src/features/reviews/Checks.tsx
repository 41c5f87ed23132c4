import { Alert, Box, Flex, List, Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { UncheckedRules } from "@/features/conflicts";
import { Row } from "@/ui/Row";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import type { Focus } from "./focus";
import type { Shown } from "./queries";

/** What is wrong with the result, and what could not be checked. */
export function Checks({ shown, isMerge, focus }: { shown: Shown; isMerge: boolean; focus: Focus }) {
  const { t } = useTranslation(["reviews", "conflicts"]);
  const {
    conflicts,
    error_count: errors,
    warning_count: warnings,
    stale,
    unchecked,
    blockers,
    usedTwice,
  } = shown;
  return (
    <Flex direction="column" h="100%">
      {blockers.map((blocker) => (
        <Alert key={blocker} color="red" p="xs" radius={0} flex="none">
          {blocker}
        </Alert>
      ))}
      {usedTwice.length > 0 && (
        <Alert color="yellow" p="xs" radius={0} flex="none">
          <Text inherit lineClamp={2}>
            {t("checks.usedTwice", { numbers: usedTwice.join(", ") })}
          </Text>
        </Alert>
      )}
      {conflicts.length > 0 && (
        <Heading>
          {t("checks.counts", { errors, warnings })}{" "}
          {conflicts.length < errors + warnings && t("firstOnly", { count: conflicts.length })}
        </Heading>
      )}
      <Box flex={1} mih={90}>
        {conflicts.length === 0 ? (
          <Empty
            icon={<IconCircleCheck size={22} stroke={1.6} color="var(--mantine-color-green-8)" />}
            title={t(isMerge ? "checks.noNew" : "checks.none")}
            hint={isMerge ? undefined : t("checks.noneHint")}
          />
        ) : (
          <VirtualList
            items={conflicts}
            label={t("conflicts:title")}
            rowHeight={70}
            reveal={conflicts.findIndex(({ id }) => id === focus.conflict)}
          >
            {(conflict) => (
              <Row current={conflict.id === focus.conflict} onClick={() => focus.showConflict(conflict)}>
                <SeverityIcon severity={conflict.severity} />
                {conflict.message}
              </Row>
            )}
          </VirtualList>
        )}
      </Box>
      {stale.length + unchecked.length > 0 && (
        <Box mah="55%" tabIndex={0} style={{ overflowY: "auto" }}>
          {stale.map(({ release, name, reasons }) => (
            <div key={release}>
              <Heading>
                {t(release === null ? "checks.staleItself" : "checks.stale", { name, number: release })}
              </Heading>
              <List fz={13} px={10} py={6}>
                {reasons.map((reason, index) => (
                  <List.Item key={index}>{reason}</List.Item>
                ))}
                {release === null && <List.Item>{t("staleItself")}</List.Item>}
              </List>
            </div>
          ))}
          {unchecked.length > 0 && (
            <>
              <Heading>{t("conflicts:unchecked.title", { count: unchecked.length })}</Heading>
              <Box px={10} py={4}>
                <UncheckedRules rules={unchecked} />
              </Box>
            </>
          )}
        </Box>
      )}
    </Flex>
  );
}

function Heading({ children }: { children: ReactNode }) {
  return (
    <Text fz={12} fw={600} px={10} py={6} bg="gray.0">
      {children}
    </Text>
  );
}
