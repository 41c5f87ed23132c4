import { Button, Group, NumberInput, Progress, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { Empty, Loaded, Refusal } from "@/ui/states";
import { Block, Sheet } from "../parts";
import { Findings } from "./Findings";
import { isUnderWay, type Settings, type Simulation, useSimulation } from "./queries";

/** As they are typed. `unit` is what one of them is worth to the server. */
const FIELDS = {
  entry_share: { usual: 20, min: 0, max: 100, unit: 0.01 },
  entry_delay: { usual: 5, min: 0, max: 240, unit: 60 },
  extension: { usual: 1, min: 0, max: 100, unit: 0.01 },
  threshold: { usual: 5, min: 0, max: 1440, unit: 60 },
  runs: { usual: 1000, min: 30, max: 20_000, unit: 1 },
  seed: { usual: 0, min: 0, max: 2 ** 31, unit: 1 },
} satisfies Record<keyof Settings, object>;
const NAMES = Object.keys(FIELDS) as (keyof Settings)[];

const eachField = <T,>(value: (name: keyof Settings) => T) =>
  Object.fromEntries(NAMES.map((name) => [name, value(name)])) as Record<keyof Settings, T>;

export function RandomDelays() {
  const simulation = useSimulation();
  return <Loaded query={simulation.all}>{(all) => <Simulating {...simulation} last={all[0]} />}</Loaded>;
}

type Props = ReturnType<typeof useSimulation> & { last: Simulation | undefined };

function Simulating({ latest, last, isStale, start, stop }: Props) {
  const { t } = useTranslation("robustness");
  const before = (latest ?? last)?.settings;
  const form = useForm({
    initialValues: eachField<number | string>((name) => {
      const { usual, unit } = FIELDS[name];
      return before?.[name] === undefined ? usual : Number((before[name] / unit).toFixed(2));
    }),
    validate: eachField((name) => (typed: number | string) => {
      const { min, max } = FIELDS[name];
      return typed !== "" && Number(typed) >= min && Number(typed) <= max
        ? null
        : t("random.range", { min, max });
    }),
  });
  const submit = form.onSubmit((typed) =>
    start.mutate(
      eachField((name) => {
        const value = Number(typed[name]) * FIELDS[name].unit;
        return FIELDS[name].unit < 1 ? value : Math.round(value);
      }),
    ),
  );
  const underWay = latest && isUnderWay(latest) ? latest : undefined;
  return (
    <Sheet>
      <Block title={t("random.settings")} definition={t("random.definition")}>
        <form onSubmit={submit}>
          <Group gap="xs" align="end">
            {NAMES.map((name) => (
              <NumberInput
                key={name}
                size="xs"
                w={FIELDS[name].unit === 1 ? 80 : 135}
                label={t(`settings.${name}`)}
                hideControls
                allowNegative={false}
                decimalScale={FIELDS[name].unit === 1 ? 0 : 2}
                inputWrapperOrder={["label", "error", "input"]}
                {...form.getInputProps(name)}
              />
            ))}
            <Button type="submit" size="xs" loading={start.isPending} disabled={Boolean(underWay)}>
              {t("random.run")}
            </Button>
          </Group>
        </form>
      </Block>
      <Refusal error={start.error ?? stop.error ?? (latest?.failure ? new Error(latest.failure) : null)} />
      {underWay && (
        <Group gap="sm">
          <Progress w={300} value={100 * underWay.fraction} aria-label={t("random.progress")} />
          <Text size="xs">{t(underWay.state === "queued" ? "random.queued" : "random.running")}</Text>
          <Button
            size="xs"
            variant="default"
            loading={underWay.stop_requested}
            onClick={() => stop.mutate(underWay.id)}
          >
            {t("random.stop")}
          </Button>
        </Group>
      )}
      {latest?.state === "done" && <Findings id={latest.id} isStale={isStale} />}
      {!latest && <Empty title={t("random.none")} hint={t("random.noneHint")} />}
    </Sheet>
  );
}
