import { Box, Checkbox, Group, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Section } from "@/ui/Section";
import { VirtualList } from "@/ui/VirtualList";
import type { Choosing } from "./queries";

type Route = Schemas["RouteSurvey"];

const ROW = 28;

/** Which of a feed's agencies and routes to take. */
export function RouteChoice({ choices, choose, routes }: Choosing & { routes: readonly Route[] }) {
  const { t } = useTranslation("imports");
  const [sought, setSought] = useState("");
  const chosen = new Set(choices.routes ?? routes.filter((route) => route.is_chosen).map(({ id }) => id));
  const found = routes.filter(({ name, agency }) =>
    `${name} ${agency.name}`.toLowerCase().includes(sought.trim().toLowerCase()),
  );
  const agencies = [...new Set(found.map(({ agency }) => agency.id))].map((id) =>
    found.filter(({ agency }) => agency.id === id),
  );
  // Agencies first, so that a whole one can be ticked without scrolling.
  const rows = [
    ...agencies.map((own) => ({ own, label: own[0]!.agency.name || t("routes.all"), isAgency: true })),
    ...agencies.flat().map((route) => ({ own: [route], label: route.name, isAgency: false })),
  ];

  function toggle(own: readonly Route[], isOn: boolean) {
    // A whole agency means its trains, unless it has none.
    const meant = isOn && own.some((route) => route.is_rail) ? own.filter((route) => route.is_rail) : own;
    for (const { id } of meant) chosen[isOn ? "add" : "delete"](id);
    choose({ routes: [...chosen], agencies: null });
  }

  const search = (
    <TextInput
      size="xs"
      aria-label={t("routes.find")}
      placeholder={t("routes.find")}
      leftSection={<IconSearch size={14} />}
      value={sought}
      onChange={(event) => setSought(event.currentTarget.value)}
    />
  );
  return (
    <Section
      title={t("routes.title")}
      hint={t("routes.hint", { n: chosen.size, all: routes.length })}
      action={search}
    >
      <Box h={Math.min(rows.length, 10.5) * ROW}>
        <VirtualList items={rows} label={t("routes.title")} rowHeight={ROW}>
          {({ own, label, isAgency }) => {
            const taken = own.filter(({ id }) => chosen.has(id));
            const isWhole = taken.length > 0 && own.every(({ id, is_rail }) => !is_rail || chosen.has(id));
            const notes = [
              !isAgency && agencies.length > 1 && own[0]!.agency.name,
              !own.some((route) => route.is_rail) && t("routes.notRail"),
              t("routes.trips", { count: own.reduce((sum, { trips }) => sum + trips, 0) }),
            ];
            return (
              <Group
                mih={ROW}
                px={6}
                wrap="nowrap"
                justify="space-between"
                bg={isAgency ? "gray.0" : undefined}
              >
                <Checkbox
                  size="xs"
                  label={label}
                  fw={isAgency ? 600 : 400}
                  checked={isWhole}
                  indeterminate={!isWhole && taken.length > 0}
                  onChange={() => toggle(own, !isWhole)}
                />
                <Text size="xs" c="dimmed" flex="none">
                  {notes.filter(Boolean).join(" · ")}
                </Text>
              </Group>
            );
          }}
        </VirtualList>
      </Box>
    </Section>
  );
}
