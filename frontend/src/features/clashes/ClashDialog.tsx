import { Box, Button, Flex, Group, Modal, Stack, Text } from "@mantine/core";
import { IconCircleCheckFilled, IconCircleDashed } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import type { Timetable } from "@/timetable/timetable";
import { Row } from "@/ui/Row";
import { Refusal } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { ClashChoice } from "./ClashChoice";
import { ClashGraph } from "./ClashGraph";
import { type Side, type SideNames, SIDES } from "./sides";

type Clash = Schemas["Clash"];
export type Resolutions = Record<string, Side>;

interface Props {
  clashes: readonly Clash[];
  /** Gives the stations and the other trains behind the clashing ones. */
  timetable: Timetable;
  sides: SideNames;
  /** More about a clash, after its sentence. */
  note?: (clash: Clash) => ReactNode;
  /** Tries every choice so far, and gives the clashes that they reveal. */
  onResolve: (resolutions: Resolutions) => Promise<readonly Clash[]>;
  onResolved?: () => void;
  onClose: () => void;
}

export function ClashDialog({
  clashes: first,
  timetable,
  sides,
  note,
  onResolve,
  onResolved,
  onClose,
}: Props) {
  const { t } = useTranslation(["clashes", "common"]);
  const [revealed, setRevealed] = useState<readonly Clash[]>([]);
  const [choices, setChoices] = useState<Resolutions>({});
  const [position, setPosition] = useState(0);
  const clashes = [...first, ...revealed];
  const clash = clashes[position] ?? clashes[0]!;
  const open = clashes.filter((each) => !choices[each.id]);
  const resolving = useMutation({
    mutationFn: onResolve,
    onSuccess(remaining) {
      if (remaining.length === 0) return onResolved?.();
      setRevealed([...revealed, ...remaining.filter((each) => !clashes.some(({ id }) => id === each.id))]);
      setPosition(clashes.length);
    },
  });

  function choose(side: Side) {
    setChoices({ ...choices, [clash.id]: side });
    const next = open.find((each) => each !== clash);
    if (next && !choices[clash.id]) setPosition(clashes.indexOf(next));
  }

  return (
    <Modal
      opened
      onClose={onClose}
      title={t("title", { count: clashes.length })}
      size="min(1180px, 96vw)"
      yOffset={20}
      closeOnClickOutside={false}
    >
      <Stack gap="sm" h="min(720px, calc(100vh - 120px))">
        <Flex gap="md" flex={1} mih={0}>
          {clashes.length > 1 && (
            <Box w={190} flex="none" bd="var(--border)">
              <VirtualList items={clashes} label={t("list")} rowHeight={31} reveal={position}>
                {(each) => (
                  <Row current={each === clash} onClick={() => setPosition(clashes.indexOf(each))}>
                    {choices[each.id] ? (
                      <IconCircleCheckFilled
                        size={16}
                        color={"var(--mantine-color-rail-7)"}
                        role="img"
                        aria-label={t("chosen")}
                      />
                    ) : (
                      <IconCircleDashed size={16} role="img" aria-label={t("undecided")} />
                    )}
                    <Text span inherit flex={1}>
                      {each.label}
                    </Text>
                  </Row>
                )}
              </VirtualList>
            </Box>
          )}
          <Stack gap="xs" flex={1} miw={0}>
            <Text size="sm">
              {revealed.includes(clash) && <b>{t("revealed")} </b>}
              {clash.message} {note?.(clash)}
            </Text>
            <ClashGraph key={clash.id} clash={clash} timetable={timetable} sides={sides} />
            <ClashChoice clash={clash} sides={sides} choice={choices[clash.id]} onChoose={choose} />
          </Stack>
        </Flex>
        <Refusal error={resolving.error} />
        <Group gap="xs">
          {open.length > 1 &&
            SIDES.map((side) => (
              <Button
                key={side}
                size="xs"
                variant="subtle"
                onClick={() =>
                  setChoices({ ...choices, ...Object.fromEntries(open.map(({ id }) => [id, side])) })
                }
              >
                {t("restTo", { side: sides[side] })}
              </Button>
            ))}
          <Text size="xs" c="dimmed" flex={1} ta="right">
            {open.length > 0 ? t("left", { count: open.length }) : t("othersKept")}
          </Text>
          <Button variant="default" onClick={onClose}>
            {t("later")}
          </Button>
          <Button
            disabled={open.length > 0}
            loading={resolving.isPending}
            onClick={() => resolving.mutate(choices)}
          >
            {t("apply")}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
