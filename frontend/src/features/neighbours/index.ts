export { EarlyWarningsPanel } from "./EarlyWarningsPanel";
export { type Neighbourhood, useNeighbourhood } from "./neighbourhood";
export { theirTrains } from "./uncommitted";
export { WhoIsHere } from "./WhoIsHere";
