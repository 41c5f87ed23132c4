export { TracksView } from "./TracksView";
