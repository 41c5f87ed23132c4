import { Box, Group, SegmentedControl } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { PrintButton } from "@/features/print";
import { TrainTools } from "@/features/trains";
import { CategoryFilter, type Mode, MODES, showsTrains, useView } from "@/features/view";
import { useShortcuts } from "@/ui/shortcuts";
import { HelpButton } from "./HelpButton";

/** Chooses the view, and holds what all views share. */
export function ToolBar({ onShowTrain }: { onShowTrain: (id: string) => void }) {
  const { t } = useTranslation("studio");
  const view = useView();
  const withTrains = view.line && showsTrains(view.mode);
  useShortcuts(
    t("keys.views"),
    MODES.map((mode, index) => ({
      keys: [`Digit${index + 1}`],
      label: t(`modes.${mode}`),
      run: () => view.set({ mode }),
    })),
  );
  return (
    <Group h={38} px={6} gap={6} wrap="nowrap" flex="none" style={{ borderBottom: "var(--border)" }}>
      <SegmentedControl<Mode>
        size="xs"
        flex="none"
        aria-label={t("keys.views")}
        data={MODES.map((value) => ({ value, label: t(`modes.${value}`) }))}
        value={view.mode}
        onChange={(mode) => view.set({ mode })}
      />
      {withTrains && <CategoryFilter />}
      <Box flex={1} />
      {withTrains && <TrainTools onShowTrain={onShowTrain} />}
      {view.line && <PrintButton />}
      <HelpButton />
    </Group>
  );
}
