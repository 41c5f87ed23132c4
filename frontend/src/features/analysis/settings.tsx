/** What the capacity figures assume. It is kept in the browser, for each project. */
import { NativeSelect, NumberInput } from "@mantine/core";
import { useDebouncedCallback, useLocalStorage } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useDraft, useEditor } from "@/features/editing";

const LIMITS = {
  maintenance: [0, 1440],
  reliability: [0.01, 1],
  train_length: [0, 50_000],
  speed: [1, 600],
  blocks: [1, 10],
  block_length: [0, 50_000],
  service_braking: [0.05, 5],
  emergency_braking: [0.05, 5],
  reaction: [0, 600],
  margin: [0, 50_000],
} as const;

type Quantity = keyof typeof LIMITS;

const USUAL: Record<Quantity, number> & { category: string } = {
  category: "",
  maintenance: 0,
  reliability: 1,
  train_length: 994,
  speed: 60,
  blocks: 3,
  block_length: 1800,
  service_braking: 0.2,
  emergency_braking: 0.35,
  reaction: 20,
  margin: 200,
};

export function useSettings() {
  const key = `nitka/analysis/${useEditor().project.id}`;
  const [all, store] = useLocalStorage({ key, defaultValue: USUAL, getInitialValueInEffect: false });
  const categories = useDraft((draft) => draft.timetable.categories);
  const { category, maintenance, reliability, ...signalling } = all;
  const deductions: Schemas["Deductions"] = {
    category: categories.has(category) ? category : null,
    maintenance,
    reliability,
  };
  return {
    all,
    deductions,
    signalling,
    set: (more: Partial<typeof USUAL>) => store((now) => ({ ...now, ...more })),
  };
}

export function SettingField({ name }: { name: Quantity }) {
  const { t } = useTranslation("analysis");
  const { all, set } = useSettings();
  const [min, max] = LIMITS[name];
  const change = useDebouncedCallback((value: number) => set({ [name]: value }), {
    delay: 300,
    flushOnUnmount: true,
  });
  return (
    <NumberInput
      size="xs"
      w={150}
      label={t(`settings.${name}`)}
      {...{ min, max }}
      hideControls
      allowDecimal={name !== "blocks"}
      defaultValue={all[name]}
      onChange={(typed) =>
        typed !== "" && Number(typed) >= min && Number(typed) <= max && change(Number(typed))
      }
    />
  );
}

export function CategoryField({ counted }: { counted: string | undefined }) {
  const { t } = useTranslation("analysis");
  const { deductions, set } = useSettings();
  const categories = useDraft((draft) => draft.timetable.categories);
  return (
    <NativeSelect
      size="xs"
      w={170}
      label={t("settings.category")}
      data={[...categories.values()].map(({ id, name }) => ({ value: id, label: name }))}
      value={deductions.category ?? counted ?? ""}
      onChange={(event) => set({ category: event.currentTarget.value })}
    />
  );
}
