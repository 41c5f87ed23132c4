import { Anchor, Avatar, Divider, Group, Popover, Stack, Switch, Text, UnstyledButton } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { LineSample } from "@/ui/LineSample";
import { PersonAvatar, personColour } from "@/ui/PersonAvatar";
import type { Neighbourhood } from "./neighbourhood";

const MOST_FACES = 3;

interface Props {
  neighbourhood: Neighbourhood;
  onShowTrain: (id: string) => void;
}

export function WhoIsHere({ neighbourhood, onShowTrain }: Props) {
  const { t } = useTranslation("neighbours");
  const { trains, unloaded } = useDraft((draft) => draft.timetable);
  const { here, working, ghostsShown, showGhosts } = neighbourhood;
  const away = working.filter(({ user }) => !here.some(({ id }) => id === user));
  const people = [...here, ...away.map(({ user, name }) => ({ id: user, name, trains: null }))];
  const summary = here.length ? t("here", { names: here.map(({ name }) => name).join(", ") }) : t("alone");
  return (
    <Popover position="bottom-end" shadow="md" width={310} trapFocus>
      <Popover.Target>
        <UnstyledButton aria-label={summary} title={summary} flex="none" px={4} display="flex">
          {here.length === 0 && <IconUsers size={18} stroke={1.6} color="var(--mantine-color-dimmed)" />}
          <Avatar.Group spacing={4}>
            {here.slice(0, MOST_FACES).map((person) => (
              <PersonAvatar key={person.id} person={person} size={30} />
            ))}
            {here.length > MOST_FACES && <Avatar size={30}>+{here.length - MOST_FACES}</Avatar>}
          </Avatar.Group>
        </UnstyledButton>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Stack gap="xs" mah="55vh" style={{ overflowY: "auto" }}>
          {here.length === 0 && <Text size="sm">{t("alone")}</Text>}
          {people.map((person) => {
            const work = working.find(({ user }) => user === person.id);
            const count = work?.train_count ?? 0;
            return (
              <Group key={person.id} gap="xs" wrap="nowrap">
                <PersonAvatar person={person} opacity={person.trains ? 1 : 0.5} />
                <div style={{ flex: 1 }}>
                  <Text size="sm">{person.trains ? person.name : t("away", { name: person.name })}</Text>
                  {person.trains
                    ?.flatMap((id) => trains.get(id) ?? unloaded.get(id) ?? [])
                    .map(({ id, number }) => (
                      <Anchor
                        key={id}
                        component="button"
                        size="xs"
                        display="block"
                        onClick={() => onShowTrain(id)}
                      >
                        {t("selected", { number })}
                      </Anchor>
                    ))}
                  {count > 0 && (
                    <Text size="xs" c="dimmed">
                      {t("uncommitted", { count })}
                    </Text>
                  )}
                </div>
                {count > 0 && <LineSample colour={personColour(person.id)} style="dotted" />}
              </Group>
            );
          })}
        </Stack>
        <Divider my="xs" />
        <Switch
          size="xs"
          label={t("showGhosts")}
          checked={ghostsShown}
          onChange={(event) => showGhosts(event.currentTarget.checked)}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
