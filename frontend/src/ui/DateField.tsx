import { DateInput, type DateInputProps } from "@mantine/dates";
import { IconCalendar } from "@tabler/icons-react";
import dayjs from "dayjs";
import customParseFormat from "dayjs/plugin/customParseFormat";

dayjs.extend(customParseFormat);

const SHOWN = "D MMM YYYY";
// No slashes: 01/02 is January to some and February to others.
const TYPED = [SHOWN, "D MMMM YYYY", "YYYY-MM-DD", "D.M.YYYY", "DD.MM.YYYY"];

function read(text: string): string | null {
  const date = dayjs(text.trim(), TYPED, true);
  return date.isValid() ? date.format("YYYY-MM-DD") : null;
}

/** A date that can be typed or picked. Its value is ISO text. */
export function DateField(props: DateInputProps) {
  return (
    <DateInput
      valueFormat={SHOWN}
      dateParser={read}
      weekendDays={[]}
      leftSection={<IconCalendar size={15} />}
      leftSectionPointerEvents="none"
      {...props}
    />
  );
}
