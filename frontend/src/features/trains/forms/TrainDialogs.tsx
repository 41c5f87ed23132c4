import { deepEqual } from "fast-equals";
import { useEffect, useEffectEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useDraft } from "@/features/editing";
import { useView } from "@/features/view";
import { stationsOf } from "@/timetable/routes";
import { notify } from "@/ui/notify";
import { closeDialog, type Dialog, trainDialog } from "../dialogs";
import { CallDialog } from "./CallDialog";
import { DivertDialog } from "./DivertDialog";
import { LateDialog } from "./LateDialog";
import { LinkDialog } from "./LinkDialog";
import { NewTrainDialog } from "./NewTrainDialog";
import { RenumberDialog } from "./RenumberDialog";
import { RepeatDialog } from "./RepeatDialog";
import { ReverseDialog } from "./ReverseDialog";
import { RouteDialog } from "./RouteDialog";

/** Shows whichever dialog is open. */
export function TrainDialogs({ onShowTrain }: { onShowTrain: (id: string) => void }) {
  const { dialog } = useStore(trainDialog);
  const timetable = useDraft((draft) => draft.timetable);

  // In an effect, because the view can only go to a new train once it has been drawn with it.
  const [made, setMade] = useState<string | null>(null);
  const show = useEffectEvent(onShowTrain);
  useEffect(() => {
    if (made) show(made);
  }, [made]);

  useEffect(() => closeDialog, []);

  if (dialog?.kind === "new") return <NewTrainDialog timetable={timetable} at={dialog} onMade={setMade} />;
  return dialog && <SelectionDialog dialog={dialog} onMade={setMade} />;
}

interface Props {
  dialog: Exclude<Dialog, { kind: "new" }>;
  onMade: (id: string) => void;
}

function SelectionDialog({ dialog, onMade }: Props) {
  const { t } = useTranslation("trains");
  const timetable = useDraft((draft) => draft.timetable);
  const { train, trains } = useView();

  // The forms know calls by their places, so they close if a neighbour takes the train away or changes its route.
  const [opened] = useState(train);
  const isStray = !opened || train?.id !== opened.id || !deepEqual(stationsOf(train), stationsOf(opened));
  useEffect(() => {
    if (!isStray) return;
    closeDialog();
    if (opened) notify(t("overtaken", { number: opened.number }));
  }, [isStray, opened, t]);

  if (isStray) return null;
  switch (dialog.kind) {
    case "repeat":
      return <RepeatDialog timetable={timetable} trains={trains} />;
    case "renumber":
      return <RenumberDialog timetable={timetable} trains={trains} />;
    case "reverse":
      return <ReverseDialog timetable={timetable} train={train} onMade={onMade} />;
    case "route":
      return <RouteDialog timetable={timetable} train={train} />;
    case "divert":
      return <DivertDialog timetable={timetable} train={train} />;
    case "late":
      return <LateDialog timetable={timetable} train={train} onMade={onMade} />;
    case "call":
      return <CallDialog timetable={timetable} train={train} index={dialog.index} />;
    default:
      return <LinkDialog timetable={timetable} place={{ ...dialog, kind: dialog.kind, train }} />;
  }
}
