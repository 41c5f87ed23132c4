import { MultiSelect, type MultiSelectProps } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";

/** Closes after each pick, so that its list does not sit over the form's buttons. */
export function ManySelect(props: MultiSelectProps) {
  const [opened, list] = useDisclosure();
  return (
    <MultiSelect
      hidePickedOptions
      dropdownOpened={opened}
      onDropdownOpen={list.open}
      onDropdownClose={list.close}
      onOptionSubmit={list.close}
      {...props}
    />
  );
}
