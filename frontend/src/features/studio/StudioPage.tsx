import { useDocumentTitle } from "@mantine/hooks";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { EditorProvider } from "@/features/editing";
import { type Project, ProjectGate } from "@/features/projects";
import { useAddress } from "@/ui/address";
import { notify } from "@/ui/notify";
import { Workspace } from "./Workspace";

export function StudioPage() {
  return <ProjectGate>{(project) => <Version project={project} />}</ProjectGate>;
}

/** The branch, and perhaps the past commit, that the address names. */
function Version({ project }: { project: Project }) {
  const { t } = useTranslation("common");
  const [address] = useAddress();
  useDocumentTitle(t("pageTitle", { title: project.name }));
  const { branches } = project;
  const branch =
    branches.find(({ id }) => String(id) === address.get("branch")) ??
    branches.find(({ parent }) => parent === null)!;
  const isUnknown = address.has("branch") && String(branch.id) !== address.get("branch");
  useEffect(() => {
    if (isUnknown) notify(t("noBranch", { name: branch.name }));
  }, [isUnknown, branch.name, t]);
  const commit = address.get("commit");
  return (
    <EditorProvider key={`${branch.id}/${commit}`} project={project} branch={branch} commit={commit}>
      <Workspace />
    </EditorProvider>
  );
}
