import { Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { type Project, useVariants, type Variant } from "@/features/projects";
import { addDays } from "@/timetable/calendars";
import type { Period } from "@/timetable/model";
import { DateField } from "@/ui/DateField";
import { formatDates } from "@/ui/dates";
import { DatesPicker } from "@/ui/DatesPicker";
import { FormModal } from "@/ui/FormModal";
import { Refusal } from "@/ui/states";
import { useChangeVariant, useCreateVariant } from "./queries";

const DAILY_LENGTHS = [1, 2, 3];

interface Props {
  project: Project;
  period: Period;
  kind: Variant["kind"];
  /** The one to change; without it, a new one is made. */
  variant?: Variant;
  /** What to offer: a daily timetable's parent, and a date. */
  parent?: number;
  date?: string | null;
  onDone?: (variant: Variant) => void;
  onClose: () => void;
}

function firstDay(period: Period, parent: Variant | undefined, inView: string | null | undefined): string {
  const tomorrow = addDays(new Date().toLocaleDateString("sv"), 1);
  if (parent) return [inView, tomorrow].find((date) => parent.dates.includes(date ?? "")) ?? parent.dates[0]!;
  return inView ?? (period.first <= tomorrow && tomorrow <= period.last ? tomorrow : period.first);
}

export function VariantDialog({ project, period, kind, variant, parent, date, onDone, onClose }: Props) {
  const { t } = useTranslation(["variants", "common"]);
  const normative = project.branches.find((each) => each.kind === "normative" && each.parent === null)!;
  const parents = (useVariants(project.id).data ?? []).filter(
    (each) => each.kind === "variant" && !each.archived,
  );
  const [from, setFrom] = useState((kind === "daily" && parent) || normative.id);
  const dayFor = (id: number) =>
    firstDay(
      period,
      parents.find(({ branch }) => branch === id),
      date,
    );
  const [dates, setDates] = useState<readonly string[]>(
    variant?.dates ?? (kind === "daily" ? [dayFor(from)] : date ? [date] : []),
  );
  const [typed, setTyped] = useState(variant?.name ?? "");
  const [owner, setOwner] = useState(variant?.owner.id);
  const create = useCreateVariant(project);
  const change = useChangeVariant(project);
  const offered = dates.length ? t(`new.name.${kind}`, { dates: formatDates(dates) }) : "";
  const name = typed.trim() || offered;
  const setDays = (first: string, count: number) =>
    setDates(DAILY_LENGTHS.slice(0, count).map((n) => addDays(first, n - 1)));
  const editors = project.members
    .filter(({ role }) => role === "lead" || role === "engineer")
    .map(({ user }) => user);

  function submit() {
    const options = {
      onSuccess(made: Variant) {
        onClose();
        onDone?.(made);
      },
    };
    if (variant) change.mutate({ variant, name, dates: [...dates], owner }, options);
    else create.mutate({ kind, name, dates: [...dates], parent: from }, options);
  }

  return (
    <FormModal
      title={variant ? t("change", variant) : t(`new.${kind}`)}
      action={variant ? t("common:save") : t("new.create")}
      size={460}
      disabled={dates.length === 0 || create.isPending || change.isPending}
      onSubmit={submit}
      onClose={onClose}
    >
      {!variant && (
        <Text fz={12} c="dimmed">
          {t(`new.explain.${kind}`)}
        </Text>
      )}
      <TextInput
        size="xs"
        label={t("new.nameLabel")}
        data-autofocus
        maxLength={100}
        placeholder={offered}
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
      {kind === "daily" && !variant && (
        <NativeSelect
          size="xs"
          label={t("new.parent")}
          data={[
            { value: String(normative.id), label: normative.name },
            ...parents.map((each) => ({
              value: String(each.branch),
              label: `${each.name} · ${formatDates(each.dates)}`,
            })),
          ]}
          value={from}
          onChange={(event) => {
            const id = Number(event.currentTarget.value);
            setFrom(id);
            setDays(dayFor(id), dates.length || 1);
          }}
        />
      )}
      {kind === "daily" ? (
        <Group grow align="start" gap="xs">
          <DateField
            size="xs"
            label={t("new.firstDay")}
            minDate={period.first}
            maxDate={period.last}
            value={dates[0] ?? null}
            onChange={(first) => (first ? setDays(first, dates.length || 1) : setDates([]))}
          />
          <NativeSelect
            size="xs"
            label={t("new.length")}
            data={DAILY_LENGTHS.map((count) => ({ value: String(count), label: t("new.days", { count }) }))}
            value={dates.length || 1}
            onChange={(event) => dates[0] && setDays(dates[0], Number(event.currentTarget.value))}
          />
        </Group>
      ) : (
        <DatesPicker period={period} value={dates} onChange={setDates} />
      )}
      {variant && (
        <NativeSelect
          size="xs"
          label={t("family.owner")}
          data={[variant.owner, ...editors.filter(({ id }) => id !== variant.owner.id)].map(
            ({ id, name }) => ({ value: String(id), label: name }),
          )}
          value={owner}
          onChange={(event) => setOwner(Number(event.currentTarget.value))}
        />
      )}
      <Refusal error={create.error ?? change.error} />
    </FormModal>
  );
}
