import { useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { ApiError } from "@/api/client";
import { Failed, Loading } from "@/ui/states";
import classes from "./Print.module.css";
import type { usePreview } from "./queries";

export function Preview({ query, stale }: { query: ReturnType<typeof usePreview>; stale: boolean }) {
  const { t } = useTranslation("print");
  const { data, error } = query;
  const passing = error instanceof ApiError && error.isPassing;
  return (
    <div className={classes.desk} aria-busy={stale}>
      {error ? (
        <Failed error={error} retry={passing ? () => void query.refetch() : undefined} />
      ) : data ? (
        <FirstPage svg={data.first_page} stale={stale} />
      ) : (
        <Loading what={t("layingOut")} />
      )}
    </div>
  );
}

function FirstPage({ svg, stale }: { svg: string; stale: boolean }) {
  const { t } = useTranslation("print");
  const image = useRef<HTMLImageElement>(null);
  useEffect(() => {
    const url = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    image.current!.src = url;
    return () => URL.revokeObjectURL(url);
  }, [svg]);
  return <img ref={image} className={classes.page} alt={t("firstPage")} data-stale={stale || undefined} />;
}
