import { DateInput, type DateInputProps } from "@mantine/dates";
import { IconCalendar } from "@tabler/icons-react";
import dayjs from "dayjs";
import customParseFormat from "dayjs/plugin/customParseFormat";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import i18next from "@/i18n";

dayjs.extend(customParseFormat);

// No slashes: 01/02 is January to some and February to others.
const TYPED = ["D MMM YYYY", "D MMMM YYYY", "YYYY-MM-DD", "D.M.YYYY", "DD.MM.YYYY"];

function read(text: string): string | null {
  const readings = ["en", i18next.language].map((language) => dayjs(text.trim(), TYPED, language, true));
  return readings.find((date) => date.isValid())?.format("YYYY-MM-DD") ?? null;
}

/** A date that can be typed or picked. Its value is ISO text. Text that is no date stays, and stops the form. */
export function DateField(props: DateInputProps) {
  const { t } = useTranslation("common");
  const input = useRef<HTMLInputElement>(null);
  const [unread, setUnread] = useState(false);
  const problem = unread ? t("notADate") : "";
  useEffect(() => input.current?.setCustomValidity(problem), [problem]);
  const check = (text: string) => setUnread(text.trim() !== "" && read(text) === null);
  return (
    <DateInput
      valueFormat={t("dateFormat")}
      dateParser={read}
      weekendDays={[]}
      leftSection={<IconCalendar size={15} />}
      leftSectionPointerEvents="none"
      fixOnBlur={false}
      {...props}
      ref={input}
      error={problem || props.error}
      onChange={(date) => {
        setUnread(false);
        props.onChange?.(date);
      }}
      onInput={() => setUnread(false)}
      onKeyDown={(event) => event.key === "Enter" && check(event.currentTarget.value)}
      onBlur={(event) => {
        check(event.currentTarget.value);
        props.onBlur?.(event);
      }}
    />
  );
}
