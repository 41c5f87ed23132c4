import { ActionIcon } from "@mantine/core";
import { IconMaximize, IconMinus, IconPlus } from "@tabler/icons-react";
import { useImperativeHandle, useLayoutEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { Controls } from "./Controls";
import classes from "./Graph.module.css";
import { ZOOM_STEP } from "./input/navigation";
import type { GraphProps } from "./props";
import { useScene } from "./scene/scene";
import { Stage } from "./stage";

/** The time–distance graph of one line. It fills its parent, which must have a height. */
export function Graph({ ref, ...props }: GraphProps) {
  const { t } = useTranslation("graph");
  const { line, readOnly, settings } = props;
  const scene = useScene(props);
  const [stage] = useState(() => new Stage());
  const sheet = useRef<HTMLCanvasElement>(null);
  const top = useRef<HTMLCanvasElement>(null);
  const tip = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => stage.attach(sheet.current!, top.current!, tip.current!), [stage]);
  useLayoutEffect(() => stage.update(scene, props));
  useImperativeHandle(
    ref,
    () => ({
      showTrain: (...trains) => stage.showTrain(...trains),
      showConflict: (conflict) => stage.showConflict(conflict),
      showPossession: (possession) => stage.showPossession(possession),
      showPlace: (place) => stage.showPlace(place),
      showAll: () => stage.showAll(),
    }),
    [stage],
  );

  const buttons = [
    { name: t("zoomOut"), Icon: IconMinus, act: () => stage.zoom(1 / ZOOM_STEP) },
    { name: t("zoomIn"), Icon: IconPlus, act: () => stage.zoom(ZOOM_STEP) },
    { name: t("showAll"), Icon: IconMaximize, act: () => stage.showAll() },
  ];
  return (
    <div className={classes.graph}>
      <div className={classes.layers}>
        <canvas ref={sheet} className={classes.layer} aria-hidden />
        <canvas
          ref={top}
          className={classes.layer}
          role="application"
          aria-label={t("name", { line: line.name })}
          tabIndex={0}
          data-testid="graph"
        />
        <div className={classes.zoom}>
          {buttons.map(({ name, Icon, act }) => (
            <ActionIcon
              key={name}
              variant="subtle"
              color="gray"
              size={24}
              aria-label={name}
              title={name}
              onClick={act}
            >
              <Icon size={15} />
            </ActionIcon>
          ))}
        </div>
        <div ref={tip} className={classes.tip} data-testid="graph-tip" hidden />
      </div>
      {settings && <Controls stage={stage} axis={scene.axis} settings={settings} editable={!readOnly} />}
    </div>
  );
}
