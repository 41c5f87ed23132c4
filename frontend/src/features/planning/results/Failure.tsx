import { Anchor, Code, Popover, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

/** Why a run failed. What follows the first line is the planner's own output, for its administrator. */
export function Failure({ text }: { text: string }) {
  const { t } = useTranslation("planning");
  const [cause, ...output] = text.split("\n");
  return (
    <Text span inherit c="red.9">
      {cause}{" "}
      {output.length > 0 && (
        <Popover position="top" shadow="md" width={560}>
          <Popover.Target>
            <Anchor component="button" inherit underline="always">
              {t("details")}
            </Anchor>
          </Popover.Target>
          <Popover.Dropdown p="xs">
            <Text fz={12} mb={6}>
              {t("detailsHint")}
            </Text>
            <Code block mah={300} style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
              {output.join("\n")}
            </Code>
          </Popover.Dropdown>
        </Popover>
      )}
    </Text>
  );
}
