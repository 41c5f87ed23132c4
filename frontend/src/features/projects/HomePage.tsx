import { Box, Button, Flex, Paper, Stack } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { AccountMenu, useUser } from "@/features/accounts";
import { Page } from "@/ui/Page";
import { Empty, Loaded } from "@/ui/states";
import { Inbox } from "./Inbox";
import { NewProjectDialog } from "./NewProjectDialog";
import { ProjectCard } from "./ProjectCard";
import { useProjects } from "./queries";

export function HomePage({ guide }: { guide: ReactNode }) {
  const { t } = useTranslation("projects");
  const projects = useProjects();
  const mayAddPeople = useUser().is_administrator;
  const [creating, dialog] = useDisclosure();
  const create = (
    <Button leftSection={<IconPlus size={16} />} onClick={dialog.open}>
      {t("new.title")}
    </Button>
  );
  return (
    <Page title={t("title")} account={<AccountMenu />} actions={create}>
      <Loaded query={projects}>
        {(list) =>
          list.length === 0 ? (
            <Paper withBorder py="xl">
              <Empty title={t("none")} hint={t(mayAddPeople ? "noneHintForAdministrator" : "noneHint")}>
                {mayAddPeople && (
                  <Button component={Link} to="/people" size="xs" variant="light">
                    {t("addPeople")}
                  </Button>
                )}
              </Empty>
            </Paper>
          ) : (
            <Flex gap="md" align="start">
              <Stack gap="sm" flex={1} miw={0}>
                {guide}
                {list.map((project) => (
                  <ProjectCard key={project.id} project={project} />
                ))}
              </Stack>
              <Box w={300} flex="none">
                <Inbox projects={list} />
              </Box>
            </Flex>
          )
        }
      </Loaded>
      {creating && <NewProjectDialog onClose={dialog.close} />}
    </Page>
  );
}
