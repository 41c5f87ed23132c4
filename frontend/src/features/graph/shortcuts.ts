/** The main graph's keys, and its gestures for the help sheet. */
import { useTranslation } from "react-i18next";
import { useShortcuts } from "@/ui/shortcuts";
import { nudgeTime, nudgeTrack, stepGrip, stopInHand } from "./edit/keys";
import { ZOOM_STEP } from "./input/navigation";
import { REACHES, type Settings } from "./settings";
import type { Stage } from "./stage";

export function useGraphKeys(stage: Stage, settings: Settings, editable: boolean): void {
  const { t } = useTranslation("graph");
  const [wheel, drag, click] = [t("keys.wheel"), t("keys.drag"), t("keys.click")];
  function openStation() {
    const row = (stage.hand.byKeys ? undefined : stage.pointedRow) ?? stopInHand(stage)?.row;
    if (row) stage.openStation(row);
  }
  useShortcuts(t("keys.viewing"), [
    { keys: [wheel], label: t("keys.zoom") },
    { keys: [`alt+${wheel}`], label: t("keys.zoomTime") },
    { keys: [`shift+${wheel}`], label: t("keys.zoomDistance") },
    { keys: [`mod+${wheel}`], label: t("keys.zoomBoth") },
    { keys: ["Equal", "shift+Equal"], label: t("keys.zoomIn"), run: () => stage.zoom(ZOOM_STEP) },
    { keys: ["Minus"], label: t("keys.zoomOut"), run: () => stage.zoom(1 / ZOOM_STEP) },
    { keys: ["Digit0"], label: t("keys.showAll"), run: () => stage.showAll() },
    { keys: [drag, "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"], label: t("keys.pan") },
    { keys: [`mod+${click}`], label: t("keys.toggle") },
    { keys: [`shift+${drag}`], label: t("keys.frame") },
    { keys: ["shift+ArrowUp"], label: t("keys.timeAbove"), run: () => stepGrip(stage, -1) },
    { keys: ["shift+ArrowDown"], label: t("keys.timeBelow"), run: () => stepGrip(stage, 1) },
    { keys: ["O"], label: t("keys.open"), run: openStation },
  ]);
  const nextReach = REACHES[(REACHES.indexOf(settings.reach) + 1) % REACHES.length]!;
  useShortcuts(
    t("keys.editing"),
    editable
      ? [
          { keys: [t("keys.doubleClick")], label: t("keys.newTrain") },
          {
            keys: ["W"],
            label: t("possession.draw"),
            run: () => stage.tools.setState(({ closing }) => ({ framing: false, closing: !closing })),
          },
          { keys: [`alt+${drag}`], label: t("keys.alone") },
          { keys: [`shift+${drag}`], label: t("keys.later") },
          { keys: [`mod+${drag}`], label: t("keys.earlier") },
          { keys: ["M"], label: t("keys.reach"), run: () => settings.setReach(nextReach) },
          { keys: ["shift+ArrowLeft"], label: t("keys.timeEarlier"), run: () => nudgeTime(stage, -1) },
          { keys: ["shift+ArrowRight"], label: t("keys.timeLater"), run: () => nudgeTime(stage, 1) },
          { keys: ["mod+shift+ArrowUp"], label: t("keys.trackAbove"), run: () => nudgeTrack(stage, -1) },
          { keys: ["mod+shift+ArrowDown"], label: t("keys.trackBelow"), run: () => nudgeTrack(stage, 1) },
        ]
      : [],
  );
}
