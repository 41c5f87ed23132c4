import { Badge, Box, Divider, Select } from "@mantine/core";
import { IconRoute } from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";
import { useTranslation } from "react-i18next";
import { AccountMenu } from "@/features/accounts";
import { BranchMenu } from "@/features/branches";
import {
  CommitButton,
  SyncStatus,
  UndoButtons,
  useDraft,
  useEditor,
  useInheritance,
} from "@/features/editing";
import { TimetableMenu } from "@/features/variants";
import { DayPicker } from "@/ui/DayPicker";
import { ScreenHeader } from "@/ui/ScreenHeader";
import { useShortcuts } from "@/ui/shortcuts";
import type { View } from "@/features/view";
import { FilesMenu } from "./FilesMenu";

export function TopBar({ view, people }: { view: View; people: ReactNode }) {
  const { t } = useTranslation("studio");
  const { canEdit } = useEditor();
  const period = useDraft((draft) => draft.timetable.header.period);
  const inheritance = useInheritance();
  const lineField = useRef<HTMLInputElement>(null);
  useShortcuts(t("keys.views"), [
    {
      keys: ["L"],
      label: t("keys.line"),
      run() {
        lineField.current?.focus();
        lineField.current?.click();
      },
    },
  ]);
  return (
    <ScreenHeader>
      <FilesMenu />
      <TimetableMenu />
      <BranchMenu />
      <Divider orientation="vertical" my={10} />
      {view.line && (
        <Select
          ref={lineField}
          size="xs"
          flex="0 20 230px"
          miw={130}
          aria-label={t("line")}
          leftSection={<IconRoute size={14} />}
          data={view.lines.map(({ id, name }) => ({ value: id, label: name }))}
          value={view.line.id}
          allowDeselect={false}
          searchable={view.lines.length > 8}
          comboboxProps={{ width: 380, position: "bottom-start", keepMounted: false }}
          styles={{ input: { textOverflow: "ellipsis" } }}
          onChange={(line) => {
            if (line !== null) view.set({ line });
            // Or the next shortcut would be typed into it.
            lineField.current?.blur();
          }}
        />
      )}
      {period && (
        <DayPicker
          period={period}
          marked={inheritance?.dates}
          date={view.date}
          onChange={(date) => view.set({ date })}
        />
      )}
      <Box flex={1} />
      {people}
      <SyncStatus />
      {canEdit ? (
        <>
          <UndoButtons />
          <CommitButton />
        </>
      ) : (
        <Badge variant="default" flex="none">
          {t("readOnly")}
        </Badge>
      )}
      <AccountMenu compact />
    </ScreenHeader>
  );
}
