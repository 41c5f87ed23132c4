import { Button } from "@mantine/core";
import { IconArchive, IconCalendarOff, IconHourglass, IconRefreshAlert } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance, useOpenVersion } from "@/features/editing";
import type { Variant } from "@/features/projects";
import { datesInPlay, useRepairSettings } from "@/features/repair";
import { useView } from "@/features/view";
import { useAddress } from "@/ui/address";
import { formatDates } from "@/ui/dates";
import { Notice } from "@/ui/Notice";
import { notifyFailure } from "@/ui/notify";
import {
  nameOf,
  useChangeVariant,
  useMayKeep,
  useOpenVariant,
  useProposeRepair,
  useStaleness,
} from "./queries";
import { StaleDialog } from "./StaleDialog";

/** How the open variant stands to its parent. */
export function VariantNotices() {
  const { t } = useTranslation("variants");
  const { project, commit } = useEditor();
  const variant = useOpenVariant();
  const open = useOpenVersion();
  const change = useChangeVariant(project);
  const mayKeep = useMayKeep(project);
  if (!variant || commit) return null;
  const parent = nameOf(project, variant.parent);
  switch (variant.state) {
    case "stale":
      return <StaleNotice variant={variant} />;
    case "waiting":
      return (
        <Notice urgent icon={IconHourglass} text={t("notice.waiting", { parent })}>
          <Button
            size="compact-sm"
            variant="default"
            onClick={() => open({ branch: variant.parent }, { stale: "why" })}
          >
            {t("notice.open", { parent })}
          </Button>
        </Notice>
      );
    case "archived":
      return (
        <Notice icon={IconArchive} text={t("notice.archived")}>
          {mayKeep(variant) && (
            <Button
              size="compact-sm"
              variant="default"
              onClick={() => change.mutate({ variant, archived: false }, { onError: notifyFailure })}
            >
              {t("family.restore")}
            </Button>
          )}
        </Notice>
      );
    case "past":
      return <Notice icon={IconCalendarOff} text={t("notice.past", { parent })} />;
    default:
      return <OtherDateNotice variant={variant} />;
  }
}

function StaleNotice({ variant }: { variant: Variant }) {
  const { t } = useTranslation("variants");
  const { project, branch } = useEditor();
  const [address, go] = useAddress();
  const open = useOpenVersion();
  const staleness = useStaleness(variant).data;
  const propose = useProposeRepair(variant);
  const { run } = useRepairSettings();
  const mayKeep = useMayKeep(project)(variant);
  const isOnTrunk = branch.id === variant.branch;
  const reason = staleness && (staleness.reasons[0] ?? staleness.conflicts[0])?.message;
  const text = `${t("notice.stale", { parent: nameOf(project, variant.parent) })} ${reason ?? ""}`;
  return (
    <Notice urgent icon={IconRefreshAlert} text={text}>
      <Button
        size="compact-sm"
        variant="default"
        onClick={() =>
          isOnTrunk ? go({ stale: "why" }) : open({ branch: variant.branch }, { stale: "why" })
        }
      >
        {t("notice.why")}
      </Button>
      {mayKeep && isOnTrunk && run && (
        <Button
          size="compact-sm"
          loading={propose.isPending}
          onClick={() =>
            propose.mutate(run, { onSuccess: () => go({ stale: "why" }), onError: notifyFailure })
          }
        >
          {t("stale.propose")}
        </Button>
      )}
      {address.has("stale") && isOnTrunk && staleness && (
        <StaleDialog variant={variant} staleness={staleness} onClose={() => go({ stale: null })} />
      )}
    </Notice>
  );
}

function OtherDateNotice({ variant }: { variant: Variant }) {
  const { t } = useTranslation("variants");
  const { date, set } = useView();
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  if (
    !date ||
    !inheritance ||
    variant.dates.includes(date) ||
    datesInPlay(timetable, inheritance).includes(date)
  )
    return null;
  return (
    <Notice
      icon={IconCalendarOff}
      text={t("notice.otherDate", { name: variant.name, dates: formatDates(variant.dates) })}
    >
      <Button size="compact-sm" variant="default" onClick={() => set({ date: variant.dates[0] })}>
        {t("notice.toDate", { date: formatDates(variant.dates.slice(0, 1)) })}
      </Button>
    </Notice>
  );
}
