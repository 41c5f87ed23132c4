import { Box, Button, Flex, Group, Pill, Stack, Text, Textarea } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatClock, formatTime } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { formatMoment } from "@/ui/dates";
import { notifyFailure } from "@/ui/notify";
import type { Focus } from "./focus";
import type { Pinning } from "./pinning";
import type { Moves, Standing } from "./queries";
import { ThreadCard } from "./ThreadCard";

interface Props {
  standing: Standing;
  timetable: Timetable;
  moves: Moves;
  pinning: Pinning;
  focus: Focus;
  mayComment: boolean;
}

/** The threads and the decisions, in the order in which they came. */
export function Discussion({ standing, timetable, moves, pinning, focus, mayComment }: Props) {
  const entries = [
    ...standing.acts.map((act) => ({
      at: act.created_at,
      shown: <ActLine key={`act ${act.id}`} act={act} />,
    })),
    ...standing.threads.map((thread, index) => ({
      at: thread.comments[0]?.created_at ?? "",
      shown: (
        <ThreadCard
          key={thread.id}
          {...{ thread, moves, mayComment }}
          number={index + 1}
          isActive={thread.id === pinning.thread}
          onShow={(pin) => {
            pinning.openThread(thread.id);
            focus.showPin(pin);
          }}
        />
      ),
    })),
  ].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  return (
    <Flex direction="column" h="100%">
      <Stack gap="xs" p={10} flex={1} mih={0} tabIndex={0} style={{ overflowY: "auto" }}>
        {entries.map(({ shown }) => shown)}
      </Stack>
      {mayComment && <NewThread {...{ timetable, moves, pinning }} />}
    </Flex>
  );
}

function ActLine({ act }: { act: Schemas["Act"] }) {
  const { t } = useTranslation(["reviews", "common"]);
  const districts = act.districts.map((name) => name ?? t("common:wholeNetwork")).join(", ");
  const key =
    act.action === "submitted" && act.round > 1 ? "resubmitted" : districts ? "signedFor" : act.action;
  return (
    <Box fz={13}>
      <Text size="xs" c="dimmed">
        {formatMoment(act.created_at)} · {act.user?.name ?? t("common:product")}
      </Text>
      <b>{t(`acts.${key}`, { districts, commit: act.commit.slice(0, 7) })}</b>{" "}
      <span style={{ whiteSpace: "pre-line" }}>{act.comment}</span>
    </Box>
  );
}

function NewThread({ timetable, moves, pinning }: Pick<Props, "timetable" | "moves" | "pinning">) {
  const { t } = useTranslation("reviews");
  const [text, setText] = useState("");
  const field = useRef<HTMLTextAreaElement>(null);
  const { draft } = pinning;
  const { train = null, place = null } = draft ?? {};
  useEffect(() => {
    if (draft) field.current?.focus();
  }, [draft]);
  const label = [
    train && t("discussion.train", { number: timetable.trains.get(train)?.number ?? train }),
    place && `${stationName(timetable, place.station)}, ${formatClock(place.time)}`,
  ]
    .filter(Boolean)
    .join(", ");

  function send() {
    if (text.trim() === "" || moves.startThread.isPending) return;
    const body = { text, train, place: place ? { ...place, time: formatTime(place.time) } : undefined };
    moves.startThread.mutate(body, {
      onError: notifyFailure,
      onSuccess({ threads }) {
        setText("");
        pinning.pin(null);
        pinning.openThread(threads.at(-1)!.id);
      },
    });
  }

  return (
    <Box p={10} bg="gray.0" style={{ borderTop: "var(--border)" }}>
      <Textarea
        ref={field}
        rows={2}
        maxLength={5000}
        aria-label={t("discussion.new")}
        placeholder={t("discussion.new")}
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && send()}
      />
      <Group mt={6} justify="space-between" wrap="nowrap">
        {draft ? (
          <Pill
            withRemoveButton
            bg="rail.1"
            miw={0}
            flex="0 1 auto"
            removeButtonProps={{ "aria-label": t("discussion.unpin"), "aria-hidden": false }}
            onRemove={() => pinning.pin(null)}
          >
            {label}
          </Pill>
        ) : (
          <Text size="xs" c="dimmed">
            {t("discussion.unpinned")}
          </Text>
        )}
        <Button size="xs" flex="none" disabled={text.trim() === ""} onClick={send}>
          {t("discussion.send")}
        </Button>
      </Group>
    </Box>
  );
}
