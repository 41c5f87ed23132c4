import { IconHash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { leavesAt } from "@/timetable/copies";
import { namesakes } from "@/timetable/numbering";
import { clockAndDay } from "@/timetable/times";
import { endsOf } from "../list/listed";
import { Fact, type FactProps, TextButton } from "./Fact";

const MOST_SHOWN = 3;

/** Warns of the trains that have this one's number on one of its dates. */
export function Namesakes({ timetable, train, onShowTrain }: FactProps) {
  const { t } = useTranslation("trains");
  const found = [];
  for (const namesake of namesakes(timetable, train)) if (found.push(namesake) === MOST_SHOWN) break;
  return found.map(({ number, other }) => (
    <Fact key={`${number} ${other.id}`} icon={IconHash} warns>
      {t("numbers.twice", { number })}{" "}
      <TextButton onClick={() => onShowTrain(other.id)}>
        {t("numbers.other", { time: clockAndDay(leavesAt(other)), station: endsOf(timetable, other)[0] })}
      </TextButton>
    </Fact>
  ));
}
