import { Box, Button, Menu, Text } from "@mantine/core";
import {
  IconArchive,
  IconCheck,
  IconChevronDown,
  IconGitBranch,
  IconPencil,
  IconPlus,
} from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useEditor, useOpenVersion } from "@/features/editing";
import { type Branch, branchesBeside } from "@/features/projects";
import { ConfirmDialog } from "@/ui/ConfirmDialog";
import { notifyFailure } from "@/ui/notify";
import { NameDialog } from "./NameDialog";
import { NewBranchDialog } from "./NewBranchDialog";
import { useChangeBranch, useStandings } from "./queries";

export function BranchMenu() {
  const { t } = useTranslation(["branches", "common"]);
  const { project, branch } = useEditor();
  const change = useChangeBranch();
  const open = useOpenVersion();
  const [dialog, setDialog] = useState<"new" | "rename" | "archive" | null>(null);
  const [withArchived, setWithArchived] = useState(false);
  const close = () => setDialog(null);
  const branches = branchesBeside(project, branch);
  const archived = branches.filter((each) => each.archived);
  const listed = [...branches.filter((each) => !each.archived), ...(withArchived ? archived : [])];
  const archive = () =>
    change.mutate(
      { archived: true },
      { onSuccess: () => open({ branch: branch.parent }), onError: notifyFailure },
    );
  return (
    <>
      <Menu position="bottom-start" shadow="md" width={320}>
        <Menu.Target>
          <Button
            size="xs"
            px={8}
            maw={180}
            miw={96}
            flex={branch.parent === null ? "none" : undefined}
            fw={500}
            variant={branch.parent === null ? "default" : "light"}
            aria-label={t(branch.parent === null ? "trunkMenu" : "menu", { name: branch.name })}
            leftSection={<IconGitBranch size={14} />}
            rightSection={<IconChevronDown size={13} />}
          >
            <Text span inherit truncate lh={1.5}>
              {/* A variant's trunk has the variant's name, which stands just before. */}
              {branch.parent === null && branch.kind !== "normative" ? t("trunkShort") : branch.name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Box mah="50vh" style={{ overflowY: "auto" }}>
            {listed.map((each) => (
              <BranchItem key={each.id} branch={each} />
            ))}
          </Box>
          {archived.length > 0 && !withArchived && (
            <Menu.Item
              c="dimmed"
              closeMenuOnClick={false}
              leftSection={<Box w={16} />}
              onClick={() => setWithArchived(true)}
            >
              {t("showArchived", { count: archived.length })}
            </Menu.Item>
          )}
          {project.rights.includes("edit") && (
            <>
              <Menu.Divider />
              <Menu.Item leftSection={<IconPlus size={16} />} onClick={() => setDialog("new")}>
                {t("new.item")}
              </Menu.Item>
            </>
          )}
          {change.allowed && (
            <Menu.Item leftSection={<IconPencil size={16} />} onClick={() => setDialog("rename")}>
              {t("renameItem")}
            </Menu.Item>
          )}
          {change.allowed && branch.parent !== null && !branch.archived && (
            <Menu.Item leftSection={<IconArchive size={16} />} onClick={() => setDialog("archive")}>
              {t("archive")}
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {dialog === "new" && <NewBranchDialog onClose={close} />}
      {dialog === "archive" && (
        <ConfirmDialog
          question={{
            title: t("archiving.title", { name: branch.name }),
            text: t("archiving.text"),
            action: t("archiving.action"),
            run: archive,
          }}
          onClose={close}
        />
      )}
      {dialog === "rename" && (
        <NameDialog
          title={t("rename")}
          action={t("common:save")}
          name={branch.name}
          saving={change}
          onSave={(name) => change.mutate({ name }, { onSuccess: close })}
          onClose={close}
        />
      )}
    </>
  );
}

function BranchItem({ branch }: { branch: Branch }) {
  const { t } = useTranslation("branches");
  const isOpen = useEditor().branch.id === branch.id;
  const open = useOpenVersion();
  const ahead = useStandings()?.find((standing) => standing.branch === branch.id)?.ahead ?? 0;
  const state = branch.archived ? t("archived") : ahead ? t("ahead", { count: ahead }) : t("level");
  return (
    <Menu.Item
      leftSection={isOpen ? <IconCheck size={16} /> : <Box w={16} />}
      onClick={() => open({ branch: branch.id })}
    >
      {branch.name}
      <Text size="xs" c="dimmed">
        {branch.parent === null ? t("trunk") : `${branch.created_by.name} · ${state}`}
      </Text>
    </Menu.Item>
  );
}
