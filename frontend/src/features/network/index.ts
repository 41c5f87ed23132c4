export { NetworkView } from "./NetworkView";
export { removePossessions } from "./edits/traffic";
export { tryOut } from "./revise";
