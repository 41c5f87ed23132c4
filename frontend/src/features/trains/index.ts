export { useTrainActions } from "./actions";
export { TrainList } from "./TrainList";
export { TrainPanel } from "./TrainPanel";
