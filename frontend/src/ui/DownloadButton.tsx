import { Button, type ButtonProps } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { saveFile } from "./download";
import { notifyFailure } from "./notify";

/** Unlike a link, it shows that the file is being made, and says why if that fails. */
export function DownloadButton({
  request,
  ...look
}: { request: () => Parameters<typeof saveFile>[0] } & ButtonProps) {
  const { mutate, isPending } = useMutation({
    mutationFn: () => saveFile(request()),
    onError: notifyFailure,
  });
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<IconDownload size={15} />}
      loading={isPending}
      onClick={() => mutate()}
      {...look}
    />
  );
}
