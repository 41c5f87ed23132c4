import "@mantine/charts/styles.css";
import { Box, Flex, NavLink } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useAddress } from "@/ui/address";
import { ViewFrame } from "@/ui/ViewFrame";
import { CapacityPage } from "./CapacityPage";
import { IndicatorsPage } from "./IndicatorsPage";
import { LocomotivesPage } from "./locomotives";
import { OccupancyPage } from "./OccupancyPage";
import { ReservesPage } from "./ReservesPage";
import { RobustnessPage } from "./robustness";
import { SignallingPage } from "./SignallingPage";
import { SidesContext, useSidesInAddress } from "./subject";
import { SubjectTools } from "./SubjectTools";

const PAGES = {
  indicators: IndicatorsPage,
  reserves: ReservesPage,
  capacity: CapacityPage,
  occupancy: OccupancyPage,
  signalling: SignallingPage,
  robustness: RobustnessPage,
  locomotives: LocomotivesPage,
};
type Page = keyof typeof PAGES;
const NAMES = Object.keys(PAGES) as Page[];
/** These can be of the whole network. The others follow one line from end to end. */
const OF_ANY_PART: readonly string[] = ["indicators", "robustness"];

export function AnalysisView() {
  const { t } = useTranslation("analysis");
  const [address, go] = useAddress();
  const page = NAMES.find((name) => name === address.get("figures")) ?? NAMES[0]!;
  const mayWiden = OF_ANY_PART.includes(page);
  const sides = useSidesInAddress(!(mayWiden && address.has("everywhere")));
  const Content = PAGES[page];
  return (
    <SidesContext value={sides}>
      <Flex pos="absolute" inset={0}>
        <Box
          component="nav"
          aria-label={t("title")}
          w={150}
          py={4}
          flex="none"
          style={{ borderRight: "var(--border)" }}
        >
          {NAMES.map((name) => (
            <NavLink
              key={name}
              component="button"
              py={5}
              label={t(`pages.${name}`)}
              styles={{ label: { fontSize: 13, display: "block", lineHeight: "18px", padding: "3px 0" } }}
              active={name === page}
              aria-current={name === page ? "page" : undefined}
              onClick={() => go({ figures: name })}
            />
          ))}
        </Box>
        <Box flex={1} miw={0}>
          <ViewFrame
            tools={
              <SubjectTools
                mayWiden={mayWiden}
                isWhole={page === "locomotives"}
                hasOwnWorkbook={page === "robustness" || page === "locomotives"}
              />
            }
          >
            <Box flex={1} mih={0}>
              <Content />
            </Box>
          </ViewFrame>
        </Box>
      </Flex>
    </SidesContext>
  );
}
