export { StudioPage } from "./StudioPage";
