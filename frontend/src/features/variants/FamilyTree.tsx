import { Anchor, Button, Group, Table, Text } from "@mantine/core";
import { IconArchive, IconArchiveOff, IconCornerDownRight, IconPencil, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import type { Project, Variant } from "@/features/projects";
import { formatDates } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { notifyFailure } from "@/ui/notify";
import type { Asked } from "./FamilyPage";
import { addressOf, inTreeOrder, nameOf, useChangeVariant, useMayKeep } from "./queries";
import { StateBadge } from "./StateBadge";

interface Props {
  project: Project;
  variants: readonly Variant[];
  onAsk: (asked: Asked) => void;
}

const COLUMNS = ["timetable", "kind", "dates", "owner", "state"] as const;

export function FamilyTree({ project, variants, onAsk }: Props) {
  const { t } = useTranslation("variants");
  const [withOld, setWithOld] = useState(false);
  const change = useChangeVariant(project);
  const mayKeep = useMayKeep(project);
  const inUse = variants.filter(({ state }) => state !== "past" && state !== "archived");
  const normative = project.branches.find(({ kind, parent }) => kind === "normative" && parent === null)!;
  return (
    <>
      <Table fz={13} verticalSpacing={4} aria-label={t("family.tree")}>
        <Table.Thead>
          <Table.Tr>
            {COLUMNS.map((column) => (
              <Table.Th key={column}>{t(`family.${column}`)}</Table.Th>
            ))}
            <Table.Td />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          <Table.Tr h={36}>
            <Table.Td>
              <Anchor component={Link} to={`/projects/${project.id}`} inherit fw={600}>
                {normative.name}
              </Anchor>
            </Table.Td>
            <Table.Td colSpan={COLUMNS.length}>{t("kinds.normative")}</Table.Td>
          </Table.Tr>
          {inTreeOrder(withOld ? variants : inUse).map(({ variant, depth }) => (
            <Table.Tr key={variant.branch} h={36}>
              <Table.Td>
                <Group gap={4} pl={20 * depth - 16} wrap="nowrap">
                  <IconCornerDownRight
                    size={14}
                    color="var(--mantine-color-gray-6)"
                    style={{ flex: "none" }}
                  />
                  <Anchor
                    component={Link}
                    to={addressOf(project, variant)}
                    inherit
                    style={{ overflowWrap: "anywhere" }}
                  >
                    {variant.name}
                  </Anchor>
                </Group>
                {variant.rests_on.length > 0 && (
                  <Text fz={11} c="dimmed" pl={20 * depth + 2}>
                    {t("family.restsOn", {
                      names: variant.rests_on.map((id) => nameOf(project, id)).join(", "),
                    })}
                  </Text>
                )}
              </Table.Td>
              <Table.Td>{t(`kinds.${variant.kind}`)}</Table.Td>
              <Table.Td>{formatDates(variant.dates)}</Table.Td>
              <Table.Td>{variant.owner.name}</Table.Td>
              <Table.Td>
                <StateBadge variant={variant} always />
              </Table.Td>
              <Table.Td>
                <Group gap={0} justify="end" wrap="nowrap">
                  {variant.kind === "variant" && !variant.archived && project.rights.includes("edit") && (
                    <IconButton
                      icon={IconPlus}
                      label={t("family.dailyFrom", variant)}
                      onClick={() => onAsk({ kind: "daily", parent: variant.branch })}
                    />
                  )}
                  {mayKeep(variant) && !variant.archived && (
                    <IconButton
                      icon={IconPencil}
                      label={t("change", variant)}
                      onClick={() => onAsk({ kind: variant.kind, variant })}
                    />
                  )}
                  {mayKeep(variant) && (
                    <IconButton
                      icon={variant.archived ? IconArchiveOff : IconArchive}
                      label={variant.archived ? t("family.restore") : t("family.archive", variant)}
                      onClick={() =>
                        change.mutate({ variant, archived: !variant.archived }, { onError: notifyFailure })
                      }
                    />
                  )}
                </Group>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {variants.length === 0 && (
        <Text fz={13} c="dimmed" mt="xs" px="xs">
          {t("family.none")}
        </Text>
      )}
      {inUse.length < variants.length && !withOld && (
        <Button size="compact-xs" variant="subtle" mt="xs" onClick={() => setWithOld(true)}>
          {t("family.showOld", { count: variants.length - inUse.length })}
        </Button>
      )}
    </>
  );
}
