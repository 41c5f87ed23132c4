export { HomePage } from "./HomePage";
export { ProjectMenu } from "./ProjectMenu";
export { type Branch, type Project, refreshProjects, useProject } from "./queries";
