export { useLock, useTrainEdits, useTrainKeys } from "./actions";
export { replaceTrain, shiftTrain } from "./commands";
export { startNewTrain } from "./dialogs";
export { TrainList } from "./TrainList";
export { TrainPanel } from "./TrainPanel";
export { TrainTools } from "./TrainTools";
