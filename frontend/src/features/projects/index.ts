export { HomePage } from "./HomePage";
export { ProjectFrame } from "./ProjectFrame";
export { ProjectGate } from "./ProjectGate";
export { ProjectMenu } from "./ProjectMenu";
export { ProjectPage } from "./ProjectPage";
export {
  type Branch,
  type Project,
  branchesBeside,
  refreshProjects,
  trunkOf,
  useOutline,
  useProjects,
  useVariants,
  type Variant,
} from "./queries";
export { categoriesOf } from "./stages";
