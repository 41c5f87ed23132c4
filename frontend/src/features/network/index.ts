export { NetworkView } from "./NetworkView";
