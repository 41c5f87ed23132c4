import { Menu, UnstyledButton } from "@mantine/core";
import { IconDotsVertical } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { withCall } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { isEnd, stopsAt } from "@/timetable/norms";
import { isPublicStop } from "@/timetable/partners";
import { isPinned, withPin } from "@/timetable/pins";
import { type TimeField, withStop } from "@/timetable/retiming";
import { trimmed, USUAL_DWELL } from "@/timetable/routes";
import { stationName } from "@/timetable/timetable";
import { replaceTrain } from "../commands";
import { type Dialog, openDialog } from "../dialogs";
import type { CallProps } from "./CallRow";
import classes from "./CallsTable.module.css";

/** All that is done to a call less often than typing its times. */
export function CallMenu(props: CallProps) {
  const { t } = useTranslation("trains");
  const station = stationName(props.timetable, props.train.calls[props.index]!.station);
  return (
    <Menu
      position="bottom-end"
      shadow="md"
      withInitialFocusPlaceholder={false}
      styles={{ item: { fontSize: 13 } }}
    >
      <Menu.Target>
        <UnstyledButton className={classes.more} aria-label={t("calls.moreAt", { station })}>
          <IconDotsVertical size={14} />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Items {...props} station={station} />
      </Menu.Dropdown>
    </Menu>
  );
}

function Items({ timetable, train, index, station, onCommand }: CallProps & { station: string }) {
  const { t } = useTranslation("trains");
  const last = train.calls.length - 1;
  const stops = stopsAt(train, index);
  const stopping = () => (stops ? train : withStop(timetable, train, index, USUAL_DWELL));

  const edit = (
    name:
      "stop" | "pass" | "technical" | "public" | "startHere" | "endHere" | `${"pin" | "unpin"}.${TimeField}`,
    after: () => Train,
  ) => (
    <Menu.Item
      onClick={() =>
        onCommand(replaceTrain(t(`commands.${name}`, { number: train.number, station }), train, after()))
      }
    >
      {t(`menu.${name}`)}
    </Menu.Item>
  );
  function pin(field: TimeField) {
    const on = isPinned(train.calls[index]!, field);
    return edit(`${on ? "unpin" : "pin"}.${field}`, () => withPin(train, index, field, !on));
  }
  const open = (dialog: Dialog & { kind: "call" | "connection" | "coupling" | "turnround" | "route" }) => (
    <Menu.Item onClick={() => openDialog(dialog)}>{t(`menu.${dialog.kind}`)}</Menu.Item>
  );

  return (
    <>
      {isEnd(train, index) ? (
        open({ kind: "route" })
      ) : (
        <>
          {stops ? edit("pass", () => withStop(timetable, train, index, null)) : edit("stop", stopping)}
          {train.calls[index]!.technical
            ? edit("public", () => withCall(train, index, { technical: null }))
            : edit("technical", () => withCall(stopping(), index, { technical: true }))}
          <Menu.Divider />
          {edit("startHere", () => trimmed(timetable, train, index, last))}
          {edit("endHere", () => trimmed(timetable, train, 0, index))}
        </>
      )}
      <Menu.Divider />
      {index > 0 && pin("arrival")}
      {index < last && pin("departure")}
      <Menu.Divider />
      {index === last && open({ kind: "turnround", index })}
      {index > 0 && isPublicStop({ train, index }) && open({ kind: "connection", index })}
      {index < last && open({ kind: "coupling", index })}
      {index < last && open({ kind: "call", index })}
    </>
  );
}
