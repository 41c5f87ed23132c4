export { RobustnessPage } from "./RobustnessPage";
