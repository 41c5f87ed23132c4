import { Navigate } from "react-router";
import { ProjectFrame, ProjectGate } from "@/features/projects";
import { Tokens } from "./Tokens";
import { Webhooks } from "./Webhooks";

/** How other systems get a project's releases. */
export function ApiPage() {
  return (
    <ProjectGate>
      {(project) =>
        project.rights.includes("manage") ? (
          <ProjectFrame project={project} page="api">
            <Tokens project={project} />
            <Webhooks project={project} />
          </ProjectFrame>
        ) : (
          <Navigate to={`/projects/${project.id}/approval`} replace />
        )
      }
    </ProjectGate>
  );
}
