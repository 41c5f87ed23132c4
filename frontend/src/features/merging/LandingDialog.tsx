import { Box, Modal, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { ClashDialog, type SideNames } from "@/features/clashes";
import { Failed, Loading } from "@/ui/states";
import { Outcome } from "./Outcome";
import type { Preview, Previewing } from "./queries";

interface Props {
  title: string;
  previewing: Previewing;
  sides: SideNames;
  onClose: () => void;
  /** What the user can do about the outcome. */
  children: (preview: Preview) => ReactNode;
}

/** First the clashes, if there are any; then what would change, before anything does. */
export function LandingDialog({ title, previewing, sides, onClose, children }: Props) {
  const { data: preview, error, refetch } = previewing.query;
  if (preview?.clashes.length && !error) {
    return (
      <ClashDialog
        key={preview.target_head + preview.source_head}
        clashes={preview.clashes}
        timetable={preview.before}
        sides={sides}
        onResolve={previewing.resolve}
        onClose={onClose}
      />
    );
  }
  return (
    <Modal
      opened
      onClose={onClose}
      title={title}
      size="min(1180px, 96vw)"
      yOffset={20}
      closeOnClickOutside={false}
    >
      {preview && !error ? (
        <Stack gap="sm" h="min(720px, calc(100vh - 120px))">
          <Outcome key={preview.target_head + preview.source_head} preview={preview} />
          {children(preview)}
        </Stack>
      ) : (
        <Box h={200}>{error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />}</Box>
      )}
    </Modal>
  );
}
