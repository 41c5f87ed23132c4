import { Box, Button, Group, Indicator, Menu, Text } from "@mantine/core";
import {
  IconCalendarMonth,
  IconCheck,
  IconChevronDown,
  IconPlus,
  IconRubberStamp,
  IconVersions,
} from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { useDraft, useEditor, useOpenVersion } from "@/features/editing";
import { trunkOf, useVariants, type Variant } from "@/features/projects";
import { SubmitDialog } from "@/features/reviews";
import { useView } from "@/features/view";
import { formatDates } from "@/ui/dates";
import { inTreeOrder, useOpenVariant } from "./queries";
import { needsAttention, StateBadge } from "./StateBadge";
import { VariantDialog } from "./VariantDialog";

/** Switches between the normative timetable and those made from it. */
export function TimetableMenu() {
  const { t } = useTranslation(["variants", "reviews"]);
  const { project, branch } = useEditor();
  const period = useDraft((draft) => draft.timetable.header.period);
  const { date } = useView();
  const variants = useVariants(project.id).data ?? [];
  const opened = useOpenVariant();
  const openVersion = useOpenVersion();
  const [making, setMaking] = useState<Variant["kind"] | null>(null);
  const [submitting, setSubmitting] = useState(false);
  const hasChanges = useDraft((draft) => draft.changes.length > 0);
  const trunk = trunkOf(project, branch);
  const normative = project.branches.find(({ kind, parent }) => kind === "normative" && parent === null)!;
  const name = trunk.kind === "normative" ? t("normative") : trunk.name;
  const listed = variants.filter((each) => each === opened || (each.state !== "past" && !each.archived));
  const open = ({ branch, dates }: Variant) =>
    openVersion({ branch }, { date: date && dates.includes(date) ? date : dates[0]!, stale: null });
  const tick = (id: number) => (id === trunk.id ? <IconCheck size={16} /> : <Box w={16} />);
  return (
    <>
      <Menu position="bottom-start" shadow="md" width={340}>
        <Indicator
          color="yellow.6"
          size={9}
          offset={2}
          zIndex={1}
          miw={96}
          flex={opened ? undefined : "none"}
          disabled={!variants.some(needsAttention)}
        >
          <Menu.Target>
            <Button
              size="xs"
              px={8}
              w="100%"
              maw={190}
              fw={500}
              variant={opened ? "light" : "default"}
              aria-label={t("menu", { name })}
              leftSection={<IconVersions size={14} />}
              rightSection={<IconChevronDown size={13} />}
            >
              <Text span inherit truncate lh={1.5}>
                {name}
              </Text>
            </Button>
          </Menu.Target>
        </Indicator>
        <Menu.Dropdown>
          <Box mah="55vh" style={{ overflowY: "auto" }}>
            <Menu.Item leftSection={tick(normative.id)} onClick={() => openVersion({ branch: null })}>
              {t("kinds.normative")}
              <Text size="xs" c="dimmed">
                {t("normativeHint", normative)}
              </Text>
            </Menu.Item>
            {inTreeOrder(listed).map(({ variant, depth }) => (
              <Menu.Item
                key={variant.branch}
                leftSection={tick(variant.branch)}
                onClick={() => open(variant)}
              >
                <Box pl={14 * depth}>
                  <Group gap={6} wrap="nowrap">
                    <Text inherit truncate>
                      {variant.name}
                    </Text>
                    <StateBadge variant={variant} />
                  </Group>
                  <Text size="xs" c="dimmed">
                    {t(`kinds.${variant.kind}`)} · {formatDates(variant.dates)}
                  </Text>
                </Box>
              </Menu.Item>
            ))}
          </Box>
          <Menu.Divider />
          {project.rights.includes("edit") &&
            (["variant", "daily"] as const).map((kind) => (
              <Menu.Item key={kind} leftSection={<IconPlus size={16} />} onClick={() => setMaking(kind)}>
                {t(`new.${kind}`)}…
              </Menu.Item>
            ))}
          {project.rights.includes("manage") && !trunk.archived && (
            <Menu.Item leftSection={<IconRubberStamp size={16} />} onClick={() => setSubmitting(true)}>
              {t("reviews:submit.title")}…
            </Menu.Item>
          )}
          <Menu.Item
            component={Link}
            to={`/projects/${project.id}/timetables`}
            leftSection={<IconCalendarMonth size={16} />}
          >
            {t("family.link")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {submitting && (
        <SubmitDialog {...{ project, hasChanges }} trunk={trunk.id} onClose={() => setSubmitting(false)} />
      )}
      {making && period && (
        <VariantDialog
          {...{ project, period, date }}
          kind={making}
          parent={opened?.kind === "daily" ? opened.parent : opened?.branch}
          onDone={open}
          onClose={() => setMaking(null)}
        />
      )}
    </>
  );
}
