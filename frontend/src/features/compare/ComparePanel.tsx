import { Button, Flex, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useEditor, useOpenVersion, useRestoreTrain } from "@/features/editing";
import type { Train } from "@/timetable/model";
import { useAddress } from "@/ui/address";
import { DifferenceList } from "@/ui/DifferenceList";
import { LineSample } from "@/ui/LineSample";
import { Empty, Loaded } from "@/ui/states";
import { EARLIER_LOOK, useComparedDifferences, useComparison } from "./comparison";
import { VersionSelect } from "./VersionSelect";

type ShowTrain = (id: string, otherwise?: Train) => void;

export function ComparePanel({ onShowTrain }: { onShowTrain: ShowTrain }) {
  const { t } = useTranslation("compare");
  const { commit } = useEditor();
  const { since } = useComparison();
  const [, go] = useAddress();
  const open = useOpenVersion();
  return (
    <Flex direction="column" h="100%">
      <Group gap={8} px={10} py={5} wrap="nowrap" fz="xs" style={{ borderBottom: "var(--border)" }}>
        <Text span inherit flex="none">
          {t("from")}
        </Text>
        <LineSample {...EARLIER_LOOK} />
        <VersionSelect label={t("earlier")} value={since} onChange={(compare) => go({ compare })} />
        <Text span inherit flex="none">
          {t("to")}
        </Text>
        <VersionSelect
          label={t("later")}
          value={commit}
          offersWorkingCopy
          onChange={(picked) => open({ commit: picked ?? undefined })}
        />
        {since && (
          <Button
            size="compact-xs"
            variant="default"
            ml="auto"
            flex="none"
            onClick={() => go({ compare: null })}
          >
            {t("stop")}
          </Button>
        )}
      </Group>
      {since ? (
        <Differences key={since} since={since} onShowTrain={onShowTrain} />
      ) : (
        <Empty title={t("none")} hint={t("noneHint")} />
      )}
    </Flex>
  );
}

function Differences({ since, onShowTrain }: { since: string; onShowTrain: ShowTrain }) {
  const { t } = useTranslation("compare");
  const { canEdit } = useEditor();
  const earlier = useComparison().overlay?.trains;
  const restore = useRestoreTrain();
  return (
    <Loaded query={useComparedDifferences(since)}>
      {(list) =>
        list.length === 0 ? (
          <Empty title={t("same")} />
        ) : (
          <DifferenceList
            differences={list}
            label={t("differences")}
            onShowTrain={(id) =>
              onShowTrain(
                id,
                earlier?.find((train) => train.id === id),
              )
            }
            after={({ collection, id }) => {
              const train = canEdit && collection === "trains" && earlier?.find((each) => each.id === id);
              return (
                train && (
                  <Button
                    size="compact-xs"
                    variant="subtle"
                    flex="none"
                    title={t("restoreHint")}
                    onClick={() => restore.mutate({ train, commit: since })}
                  >
                    {t("restore", { number: train.number })}
                  </Button>
                )
              );
            }}
          />
        )
      }
    </Loaded>
  );
}
