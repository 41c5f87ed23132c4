export function TrainTools(props: { onShowTrain: (id: string) => void }) {
  return props && null;
}
