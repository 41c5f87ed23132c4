export { useLock, useTrainEdits } from "./actions";
export { replaceTrain, shiftTrains } from "./commands";
export { startNewTrain } from "./dialogs";
export { TrainList } from "./list/TrainList";
export { TrainPanel } from "./panel/TrainPanel";
export { useRecall } from "./recall";
export { useRipple } from "./ripple";
export { useTrainKeys } from "./selection";
export { TrainTools } from "./TrainTools";
