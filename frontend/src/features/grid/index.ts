export { GridView } from "./GridView";
