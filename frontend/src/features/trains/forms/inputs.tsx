import { Group, TextInput, type TextInputProps } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { decimal, metresIn, secondsIn } from "@/timetable/amounts";
import { readTypedTime } from "@/timetable/retiming";
import type { Pace } from "@/timetable/routes";

/** A typed field: what it reads as, or null with the reason at the field. It shows `offered` until it is typed in. */
export function useTyped<T>(offered: string, read: (text: string) => T | null, complaint: string) {
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed ?? offered;
  const value = read(text);
  const props = {
    size: "xs",
    autoComplete: "off",
    value: text,
    error: value === null && complaint,
    onChange: (event) => setTyped(event.currentTarget.value),
    onFocus: (event) => event.currentTarget.select(),
  } satisfies TextInputProps;
  return { value, props, isTyped: typed !== null, type: setTyped };
}

/** Its value is in seconds. */
export function useMinutes(offered: string) {
  const { t } = useTranslation("trains");
  return useTyped(offered, secondsIn, t("notMinutes"));
}

/** In metres; undefined while it is empty. */
export function useLength() {
  const { t } = useTranslation("trains");
  return useTyped("", (text) => (text.trim() ? metresIn(text) || null : undefined), t("panel.notMetres"));
}

export function useTime(offered: string, near: number) {
  const { t } = useTranslation("trains");
  return useTyped(offered, (text) => readTypedTime(text, near), t("notATime"));
}

export function useTrainNumber(offered: string) {
  const { t } = useTranslation("trains");
  return useTyped(offered, (text) => text.trim() || null, t("panel.needsNumber"));
}

/** Asks how to time the sections that lack a norm, of which `lacking` has the counts. */
export function usePace(offered: Pace, lacking: Record<keyof Pace, number>) {
  const { t } = useTranslation("trains");
  const read = (text: string) => ((decimal(text) ?? 0) >= 1 ? decimal(text) : null);
  const inputs = {
    speed: useTyped(String(offered.speed), read, t("pace.notPositive")),
    minutes: useTyped(String(offered.minutes), read, t("pace.notPositive")),
  };
  const asked = (["speed", "minutes"] as const).filter((name) => lacking[name] > 0);
  const pace = asked.every((name) => inputs[name].value)
    ? { speed: inputs.speed.value ?? offered.speed, minutes: inputs.minutes.value ?? offered.minutes }
    : null;
  const fields = asked.length > 0 && (
    <Group grow gap="xs" align="start">
      {asked.map((name) => (
        <TextInput
          key={name}
          label={t(`pace.${name}`)}
          description={t(`pace.${name}Hint`, { count: lacking[name] })}
          {...inputs[name].props}
        />
      ))}
    </Group>
  );
  return { pace, fields };
}
