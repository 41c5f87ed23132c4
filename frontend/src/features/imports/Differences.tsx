import { Box } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { DifferenceList } from "@/ui/DifferenceList";
import { Section } from "@/ui/Section";
import type { Preview } from "./queries";

export function Differences({ preview: { differences = [], tallies = [] } }: { preview: Preview }) {
  const { t } = useTranslation("imports");
  if (differences.length === 0) return null;
  const all = tallies.reduce((sum, { added, changed }) => sum + added + changed, 0);
  return (
    <Section
      title={t("differences")}
      hint={all > differences.length && t("firstOnly", { n: differences.length, all })}
    >
      <Box h={Math.min(differences.length * 40 + 20, 400)}>
        <DifferenceList differences={differences} label={t("differences")} />
      </Box>
    </Section>
  );
}
