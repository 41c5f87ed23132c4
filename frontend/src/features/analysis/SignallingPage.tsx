import { Button, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useDraft, useEditor, useInheritance, useOpenVersion } from "@/features/editing";
import { FormModal } from "@/ui/FormModal";
import { Loaded, Refusal } from "@/ui/states";
import { shown } from "./figures";
import { type Column, FigureTable } from "./FigureTable";
import { Block, Sheet } from "./parts";
import { useResignal, useWhatIf } from "./queries";
import { SettingField, useSettings } from "./settings";
import { useSides } from "./subject";

type Outcome = Schemas["SystemOutcome"];

const INPUTS = {
  train: ["train_length", "speed"],
  fixed: ["blocks", "block_length"],
  moving: ["service_braking", "emergency_braking", "reaction", "margin"],
} as const;

export function SignallingPage() {
  const { t } = useTranslation("analysis");
  const mayApply = useEditor().project.rights.includes("edit");
  const isInherited = useInheritance() !== null;
  const sides = useSides();
  const [applying, setApplying] = useState<Outcome | null>(null);
  const columns = (all: readonly Schemas["WhatIf"][]): Column<Outcome>[] => [
    { title: t("pages.signalling"), cell: ({ system }) => t(`signalling.systems.${system}`) },
    {
      title: t("signalling.separation"),
      value: (row) => row.separation,
      cell: (row) => shown(row.separation),
    },
    {
      title: t("signalling.headway"),
      value: (row) => row.headway,
      cell: (row) => <b>{shown(row.headway / 60, 2)}</b>,
    },
    { title: t("signalling.oneWay"), value: (row) => row.one_way, cell: (row) => shown(row.one_way) },
    ...all.map(({ systems, capacity_now: now }, index): Column<Outcome> => {
      const value = (row: Outcome) => systems.find(({ system }) => system === row.system)!.capacity;
      return {
        title: all.length > 1 ? sides[index]!.label : t("signalling.here"),
        value,
        cell: (row) => `${shown(now)} → ${shown(value(row))}`,
      };
    }),
    {
      title: t("signalling.try"),
      cell: (row) => (
        <Button
          size="compact-xs"
          variant="subtle"
          disabled={!mayApply || isInherited}
          onClick={() => setApplying(row)}
        >
          {t("signalling.apply")}…
        </Button>
      ),
    },
  ];
  return (
    <Sheet>
      <Block title={t("signalling.title")} definition={t("signalling.mean")}>
        <Loaded query={useWhatIf()}>
          {(all) => (
            <FigureTable label={t("signalling.title")} columns={columns(all)} rows={all[0]!.systems} />
          )}
        </Loaded>
      </Block>
      {(["train", "fixed", "moving"] as const).map((group) => (
        <Block
          key={group}
          title={t(`signalling.inputs.${group}`)}
          definition={t(`signalling.means.${group}`)}
          tools={INPUTS[group].map((name) => (
            <SettingField key={name} name={name} />
          ))}
        >
          {null}
        </Block>
      ))}
      {applying && <ApplyDialog outcome={applying} onClose={() => setApplying(null)} />}
    </Sheet>
  );
}

function ApplyDialog({ outcome, onClose }: { outcome: Outcome; onClose: () => void }) {
  const { t } = useTranslation("analysis");
  const { query } = useSides()[0]!;
  const head = useDraft((draft) => draft.saved.head);
  const { signalling } = useSettings();
  const open = useOpenVersion();
  const resignal = useResignal();
  const words = {
    system: t(`signalling.systems.${outcome.system}`),
    minutes: shown(outcome.headway / 60, 2),
  };
  const [name, setName] = useState<string>(t("signalling.branchName", words));
  const commit = query.commit ?? head;
  return (
    <FormModal
      title={t("signalling.apply")}
      action={t("signalling.make")}
      disabled={name.trim() === "" || resignal.isPending}
      onClose={onClose}
      onSubmit={() =>
        resignal.mutate(
          { ...query, commit, name, signalling, system: outcome.system },
          { onSuccess: ({ id }) => open({ branch: id }, { figures: "occupancy", of: null, beside: commit }) },
        )
      }
    >
      <Text size="sm">{t("signalling.applyText", words)}</Text>
      <TextInput
        label={t("signalling.name")}
        maxLength={100}
        data-autofocus
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <Refusal error={resignal.error} />
    </FormModal>
  );
}
