import { Box, Flex, NavLink, Stack, Text } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { ReadOnly, useEditor, useInheritance } from "@/features/editing";
import { Notice } from "@/ui/Notice";
import { useShortcuts } from "@/ui/shortcuts";
import { DialogContext } from "./dialogs/dialog";
import { Guide, Welcome } from "./Guide";
import { CalendarsPage } from "./pages/CalendarsPage";
import { CategoriesPage } from "./pages/CategoriesPage";
import { CoordinatesPage } from "./pages/CoordinatesPage";
import { DistrictsPage } from "./pages/DistrictsPage";
import { LinesPage } from "./pages/LinesPage";
import { NormsPage } from "./pages/NormsPage";
import { RequestsPage } from "./pages/RequestsPage";
import { SectionsPage } from "./pages/SectionsPage";
import { SidesPage } from "./pages/SidesPage";
import { StationsPage } from "./pages/StationsPage";
import { TracksPage } from "./pages/TracksPage";
import { type Page, PAGES, usePage, useTimetable } from "./scope";

const CONTENT: Record<Page, ComponentType> = {
  stations: StationsPage,
  tracks: TracksPage,
  sides: SidesPage,
  coordinates: CoordinatesPage,
  sections: SectionsPage,
  norms: NormsPage,
  lines: LinesPage,
  districts: DistrictsPage,
  categories: CategoriesPage,
  calendars: CalendarsPage,
  requests: RequestsPage,
};

/** Everything that a timetable holds but its trains, a table for each. */
export function NetworkView() {
  const { t } = useTranslation("network");
  const { canEdit } = useEditor();
  const { stations, sections, lines, categories, calendars, requests, trains } = useTimetable();
  const [page, open] = usePage();
  const [dialog, setDialog] = useState<ReactNode>(null);
  const counted: Partial<Record<Page, { size: number }>> = {
    stations,
    sections,
    lines,
    categories,
    calendars,
    requests,
  };
  const isInherited = useInheritance() !== null && page !== "requests";
  const isBlank = canEdit && stations.size === 0 && page === "stations";
  const Content = isBlank ? Welcome : CONTENT[page];
  const turn = (step: number) => () => open(PAGES.at((PAGES.indexOf(page) + step) % PAGES.length)!);
  useShortcuts(t("title"), [
    { keys: ["Period"], label: t("keys.nextTable"), run: turn(1) },
    { keys: ["Comma"], label: t("keys.previousTable"), run: turn(-1) },
    { keys: ["Enter", "ArrowDown", "ArrowUp"], label: t("keys.enter") },
    { keys: ["Escape"], label: t("keys.escape") },
    { keys: ["mod+V"], label: t("keys.paste") },
    { keys: [`shift+${t("keys.click")}`], label: t("keys.range") },
  ]);

  return (
    <DialogContext value={setDialog}>
      <Stack pos="absolute" inset={0} gap={0}>
        {canEdit && isInherited && <Notice icon={IconLock} text={t("inherited")} />}
        {canEdit && !isBlank && trains.size === 0 && <Guide />}
        <Flex flex={1} mih={0}>
          <Box
            component="nav"
            aria-label={t("title")}
            w={184}
            py={4}
            flex="none"
            style={{ borderRight: "var(--border)", overflowY: "auto" }}
          >
            {PAGES.map((each) => (
              <NavLink
                key={each}
                component="button"
                py={4}
                px={10}
                label={
                  <Text span display="block" fz={13} lh="18px" py={3} fw={each === page ? 600 : undefined}>
                    {t(`pages.${each}`)}
                  </Text>
                }
                rightSection={
                  counted[each]?.size ? (
                    <Text span fz={12} c="gray.8">
                      {counted[each].size}
                    </Text>
                  ) : null
                }
                active={each === page}
                aria-current={each === page && "page"}
                onClick={() => open(each)}
              />
            ))}
          </Box>
          <Box flex={1} miw={0}>
            {isInherited ? (
              <ReadOnly>
                <Content />
              </ReadOnly>
            ) : (
              <Content />
            )}
          </Box>
        </Flex>
      </Stack>
      {dialog}
    </DialogContext>
  );
}
