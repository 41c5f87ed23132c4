import { Anchor } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "react-router";
import { ApiError } from "@/api/client";
import { EditorProvider } from "@/features/editing";
import { useProject } from "@/features/projects";
import { Failed, Loading } from "@/ui/states";
import { Workspace } from "./Workspace";

export function StudioPage() {
  const { t } = useTranslation("common");
  const { data: project, error, refetch } = useProject(Number(useParams().projectId));
  useDocumentTitle(project ? t("pageTitle", { title: project.name }) : t("product"));
  const shutOut = error instanceof ApiError && error.status === 404;
  if (error && (shutOut || !project)) {
    return (
      <Failed error={error} retry={shutOut ? undefined : () => void refetch()}>
        <Anchor component={Link} to="/" size="sm">
          {t("toProjects")}
        </Anchor>
      </Failed>
    );
  }
  if (!project) return <Loading />;
  const branch = project.branches.find((each) => each.parent === null)!;
  return (
    <EditorProvider key={branch.id} project={project} branch={branch}>
      <Workspace />
    </EditorProvider>
  );
}
