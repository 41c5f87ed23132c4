import { Text } from "@mantine/core";
import dayjs from "dayjs";
import { useTranslation } from "react-i18next";
import { formatDate } from "@/ui/dates";

export function DueDate({ date, done }: { date: string; done?: boolean }) {
  const { t } = useTranslation("projects");
  const late = !done && dayjs().isAfter(date, "day");
  return (
    <Text span inherit c={late ? "red.9" : undefined} fw={late ? 600 : undefined}>
      {t(late ? "overdue" : "due", { date: formatDate(date) })}
    </Text>
  );
}
