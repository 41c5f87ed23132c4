import { useEffect, useEffectEvent, useState } from "react";
import { useStore } from "zustand";
import { useDraft } from "@/features/editing";
import { useView } from "@/features/view";
import { closeDialog, trainDialog } from "../dialogs";
import { CallDialog } from "./CallDialog";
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
  const { train, trains } = useView();

  // In an effect, because the view can only go to a new train once it has been drawn with it.
  const [made, setMade] = useState<string | null>(null);
  const show = useEffectEvent(onShowTrain);
  useEffect(() => {
    if (made) show(made);
  }, [made]);

  // A colleague's commit can take away the train or the call that a dialog is about.
  const isStray = dialog && dialog.kind !== "new" && !train?.calls["index" in dialog ? dialog.index : 0];
  useEffect(() => {
    if (isStray) closeDialog();
  }, [isStray]);
  useEffect(() => closeDialog, []);

  if (dialog?.kind === "new") return <NewTrainDialog timetable={timetable} at={dialog} onMade={setMade} />;
  if (!dialog || !train || isStray) return null;
  switch (dialog.kind) {
    case "repeat":
      return <RepeatDialog timetable={timetable} trains={trains} />;
    case "renumber":
      return <RenumberDialog timetable={timetable} trains={trains} />;
    case "reverse":
      return <ReverseDialog timetable={timetable} train={train} onMade={setMade} />;
    case "route":
      return <RouteDialog timetable={timetable} train={train} />;
    case "call":
      return <CallDialog timetable={timetable} train={train} index={dialog.index} />;
    default:
      return <LinkDialog timetable={timetable} place={{ ...dialog, kind: dialog.kind, train }} />;
  }
}
