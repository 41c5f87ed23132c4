export { EarlyWarningsPanel } from "./EarlyWarningsPanel";
export { type Neighbourhood, useNeighbourhood } from "./neighbourhood";
export { WhoIsHere } from "./WhoIsHere";
