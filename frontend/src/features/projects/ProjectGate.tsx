import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "react-router";
import { ApiError } from "@/api/client";
import { Failed, Loading } from "@/ui/states";
import { type Project, useProject } from "./queries";

/** Loads the project that the address names, and takes it off the screen if the user loses the right to it. */
export function ProjectGate({ children }: { children: (project: Project) => ReactNode }) {
  const { t } = useTranslation("common");
  const { data: project, error, refetch } = useProject(Number(useParams().projectId));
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
  return project ? children(project) : <Loading />;
}
