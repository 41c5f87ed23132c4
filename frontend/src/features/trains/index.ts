export { useLock, useTrainEdits } from "./actions";
export { deleteTrains, replaceTrain, shiftTrain, shiftTrains } from "./commands";
export { startNewTrain } from "./dialogs";
export { TrainList } from "./list/TrainList";
export { TrainPanel } from "./panel/TrainPanel";
export { useTrainKeys } from "./selection";
export { TrainTools } from "./TrainTools";
