import { useLocalStorage } from "@mantine/hooks";

/** Whether a typed time also moves the later ones: one choice for the train panel and the table. */
export function useRipple() {
  return useLocalStorage({ key: "nitka/ripple", defaultValue: true });
}
