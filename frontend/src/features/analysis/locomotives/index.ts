export { LocomotivesPage } from "./LocomotivesPage";
