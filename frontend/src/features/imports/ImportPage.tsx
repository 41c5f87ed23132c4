import { Anchor, Flex, Stack } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "react-router";
import { AccountMenu } from "@/features/accounts";
import { notifyFailure } from "@/ui/notify";
import { Page } from "@/ui/Page";
import { Remarks } from "@/ui/Remarks";
import { Section } from "@/ui/Section";
import { Empty, Loaded } from "@/ui/states";
import { Differences } from "./Differences";
import { Landing } from "./Landing";
import { Lacking } from "./Lacking";
import { Problems } from "./Problems";
import { type Choices, type Import, useChoose, useImport } from "./queries";
import { RouteChoice } from "./RouteChoice";
import { useSettings } from "./settings";
import { StationChoice } from "./StationChoice";
import { TableChoice } from "./TableChoice";

/** Shows what was understood of some files, and lets the user correct it before anything is stored. */
export function ImportPage() {
  const { t } = useTranslation(["imports", "common"]);
  const query = useImport(Number(useParams().importId));
  return (
    <Page title={t("title")} size="xl" account={<AccountMenu />}>
      <Loaded query={query}>
        {(job) =>
          job.state === "landed" ? (
            <Empty title={t("landed")}>
              <Anchor component={Link} to={`/projects/${job.project}?branch=${job.branch}`}>
                {t("openIt")}
              </Anchor>
            </Empty>
          ) : (
            <Screen key={job.id} job={job} />
          )
        }
      </Loaded>
    </Page>
  );
}

function Screen({ job }: { job: Import }) {
  const { t } = useTranslation("imports");
  const [choices, setChoices] = useState(job.choices);
  const { period } = useSettings();
  const sending = useChoose(job.id);
  function choose(more: Choices) {
    const next = { ...choices, ...more };
    setChoices(next);
    sending.mutate(next, {
      onError(error) {
        setChoices(job.choices);
        notifyFailure(error);
      },
    });
  }
  const { preview } = job;
  const { tables = [], routes = [], stations = [], problems = [], lacks = [] } = preview?.survey ?? {};
  const known = preview?.known_stations ?? [];
  const shared = { choices, choose };
  const isAsked = (what: "timezone" | "period") =>
    !(what === "period" && period) && (lacks.includes(what) || Boolean(choices[what]));
  return (
    <Flex gap="md" align="start">
      <Stack gap="md" flex={1} miw={0}>
        {preview?.failure && <Problems failure={preview.failure} problems={problems} tables={tables} />}
        {preview && (isAsked("timezone") || isAsked("period")) && (
          <Lacking {...shared} preview={preview} isAsked={isAsked} />
        )}
        {(routes.length > 1 || (routes.length > 0 && preview?.failure)) && (
          <RouteChoice {...shared} routes={routes} />
        )}
        {tables.map((table) => (
          <TableChoice
            key={table.key}
            {...shared}
            table={table}
            problems={problems}
            isFolded={tables.length > 3}
          />
        ))}
        {known.length > 0 && stations.length > 0 && (
          <StationChoice {...shared} matches={stations} known={known} />
        )}
        {Boolean(preview?.remarks?.length) && (
          <Section title={t("remarks")}>
            <Remarks remarks={preview!.remarks!} />
          </Section>
        )}
        {preview && <Differences preview={preview} />}
      </Stack>
      <Landing job={job} isSending={sending.isPending} onReadAgain={() => choose({})} />
    </Flex>
  );
}
