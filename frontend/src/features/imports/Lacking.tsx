import { Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { DateField } from "@/ui/DateField";
import { Section } from "@/ui/Section";
import { ZoneSelect } from "@/ui/ZoneSelect";
import type { Choosing, Preview } from "./queries";

interface Props extends Choosing {
  preview: Preview;
  isAsked: (what: "timezone" | "period") => boolean;
}

/** Asks for what the files do not say. */
export function Lacking({ choices, choose, preview, isAsked }: Props) {
  const { t } = useTranslation(["imports", "projects"]);
  const period = choices.period ?? preview.period;
  function setEnd(end: "first" | "last", date: string) {
    const { first, last } = {
      first: period?.first ?? date,
      last: period?.last ?? date,
      ...({ [end]: date } as object),
    };
    choose({ period: first <= last ? { first, last } : { first: date, last: date } });
  }
  return (
    <Section title={t("lacking")}>
      <Group align="start">
        {isAsked("timezone") && (
          <ZoneSelect
            label={t("projects:new.timezone")}
            w={260}
            value={choices.timezone ?? (preview.timezone || null)}
            onChange={(timezone) => choose({ timezone })}
          />
        )}
        {isAsked("period") &&
          (["first", "last"] as const).map((end) => (
            <DateField
              key={end}
              label={t(`projects:fields.${end}`)}
              value={period?.[end] ?? null}
              onChange={(date) => date && setEnd(end, date)}
            />
          ))}
      </Group>
    </Section>
  );
}
