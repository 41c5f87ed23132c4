import { Anchor, Box, Button, Group, Paper, Text, TextInput } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatMoment } from "@/ui/dates";
import { notifyFailure } from "@/ui/notify";
import type { Moves } from "./queries";

interface Props {
  thread: Schemas["Thread"];
  /** As on its pin. */
  number: number;
  isActive: boolean;
  mayComment: boolean;
  moves: Moves;
  onShow: (pin: Schemas["ThreadPin"]) => void;
}

export function ThreadCard({ thread, number, isActive, mayComment, moves, onShow }: Props) {
  const { t } = useTranslation("reviews");
  const { id, pin, comments, resolved_by: resolver } = thread;
  const [text, setText] = useState("");
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isActive) card.current?.scrollIntoView({ block: "nearest" });
  }, [isActive]);
  return (
    <Paper
      ref={card}
      component="article"
      aria-label={t("discussion.thread", { number })}
      withBorder
      p={8}
      fz={13}
      bg={resolver ? "gray.0" : undefined}
      style={{ borderColor: isActive ? "var(--mantine-color-rail-7)" : undefined }}
    >
      <Group gap={8} wrap="nowrap">
        <b style={{ flex: "none" }}>{number}</b>
        <Box flex={1}>
          {pin ? (
            <Anchor component="button" inherit ta="left" onClick={() => onShow(pin)}>
              {pin.label}
            </Anchor>
          ) : (
            t("discussion.general")
          )}
        </Box>
        {mayComment && (
          <Button
            size="compact-xs"
            variant="subtle"
            flex="none"
            onClick={() =>
              moves.resolve.mutate({ thread: id, resolved: !resolver }, { onError: notifyFailure })
            }
          >
            {t(resolver ? "discussion.reopen" : "discussion.resolve")}
          </Button>
        )}
      </Group>
      {comments.map((comment) => (
        <Box key={comment.id} mt={6} style={{ whiteSpace: "pre-line" }}>
          <Text size="xs" c="dimmed">
            {formatMoment(comment.created_at)} · {comment.user.name}
          </Text>
          {comment.text}
        </Box>
      ))}
      {resolver && (
        <Text size="xs" c="dimmed" mt={6}>
          {t("discussion.resolvedBy", resolver)}
        </Text>
      )}
      {mayComment && !resolver && (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (text.trim() === "" || moves.reply.isPending) return;
            moves.reply.mutate(
              { thread: id, text },
              { onSuccess: () => setText(""), onError: notifyFailure },
            );
          }}
        >
          <Group gap={6} mt={6} wrap="nowrap">
            <TextInput
              size="xs"
              flex={1}
              maxLength={5000}
              aria-label={t("discussion.reply")}
              placeholder={t("discussion.reply")}
              value={text}
              onChange={(event) => setText(event.currentTarget.value)}
            />
            {text && (
              <Button type="submit" size="xs">
                {t("discussion.send")}
              </Button>
            )}
          </Group>
        </form>
      )}
    </Paper>
  );
}
