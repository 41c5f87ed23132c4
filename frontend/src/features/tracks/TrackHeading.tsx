import { IconCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { worstOf } from "@/timetable/conflictTimes";
import { formatNumber } from "@/ui/dates";
import { SeverityIcon } from "@/ui/SeverityIcon";
import type { Verdict } from "./moving";
import type { TrackRow } from "./rows";
import classes from "./Tracks.module.css";
import { trackName } from "./words";

/** While a train is carried, the checker's verdict on the track takes the place of its particulars. */
export function TrackHeading({
  row: { id, track },
  verdict,
}: {
  row: TrackRow;
  verdict: Verdict | undefined;
}) {
  const { t } = useTranslation(["tracks", "conflicts"]);
  const particulars = track && [
    track.length != null && t("metres", { length: formatNumber(track.length) }),
    t(track.platform === false ? "noPlatform" : "platform"),
  ];
  const severity = typeof verdict === "object" && worstOf(verdict);
  return (
    <div className={classes.heading} title={trackName(id)}>
      <b>{trackName(id)}</b>
      {verdict === undefined ? (
        <small>{particulars?.filter(Boolean).join(" · ")}</small>
      ) : typeof verdict === "string" ? (
        <small>{t(`verdicts.${verdict}`)}</small>
      ) : (
        <small data-verdict={severity || "free"}>
          {severity ? <SeverityIcon severity={severity} size={13} /> : <IconCheck size={13} stroke={3} />}
          <span>
            {[
              ...new Set(
                verdict.map(({ rule }) =>
                  rule === "station_track" ? t("verdicts.taken") : t(`conflicts:rules.${rule}`),
                ),
              ),
            ].join(", ") || t(id === null ? "verdicts.room" : "verdicts.free")}
          </span>
        </small>
      )}
    </div>
  );
}
