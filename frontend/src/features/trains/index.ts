export { deleteTrain, shiftTrain } from "./commands";
export { TrainList } from "./TrainList";
export { TrainPanel } from "./TrainPanel";
