import { Badge, Group, Text } from "@mantine/core";
import { IconCheck, IconChevronRight, IconHourglass, IconMinus } from "@tabler/icons-react";
import { Fragment } from "react";
import { useTranslation } from "react-i18next";
import type { Standing } from "./queries";

const LOOKS = {
  signed: { color: "green.1", leftSection: <IconCheck size={14} /> },
  due: { color: "rail.1", leftSection: <IconHourglass size={14} /> },
  later: { variant: "default" },
  skipped: { color: "gray.1", leftSection: <IconMinus size={14} /> },
};

/** The chain from left to right; or, if it has stopped, why. */
export function Signatures({ standing: { review, signatures } }: { standing: Standing }) {
  const { t } = useTranslation("reviews");
  const { state, closed_by: by, reason } = review;
  if (state !== "open" && state !== "released") {
    const key = state === "outdated" && !by ? "followed" : state;
    return (
      <Text
        fz={13}
        px={8}
        py={4}
        bg={state === "declined" || state === "outdated" ? "yellow.1" : "gray.0"}
        lineClamp={3}
      >
        {t(`stopped.${key}`, { name: by?.name, reason })}
      </Text>
    );
  }
  return (
    <Group gap={4} role="group" aria-label={t("signatures.title")} mah={90} style={{ overflowY: "auto" }}>
      {signatures.map(({ step, name, state, signed_by: signers, deciders }, index) => {
        const names = (state === "signed" ? signers : deciders).map((each) => each.name).join(", ");
        const text = t(`signatures.${state !== "skipped" && !names ? "nobody" : state}`, { name, names });
        return (
          <Fragment key={index}>
            {index > 0 && step !== signatures[index - 1]!.step && <IconChevronRight size={14} />}
            <Badge size="lg" fz="xs" fw={500} c="dark.8" maw={420} title={text} {...LOOKS[state]}>
              {text}
            </Badge>
          </Fragment>
        );
      })}
    </Group>
  );
}
