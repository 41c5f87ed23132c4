import { Anchor } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, Route, Routes } from "react-router";
import { PeoplePage, SignInPage, useSession } from "./features/accounts";
import { HomePage, ProjectPage } from "./features/projects";
import { StudioPage } from "./features/studio";
import { FamilyPage } from "./features/variants";
import { Empty, Loaded } from "./ui/states";

export function App() {
  const { t } = useTranslation("common");
  return (
    <Loaded query={useSession()}>
      {(session) =>
        session.user ? (
          <Routes key={session.user.id}>
            <Route path="/" element={<HomePage />} />
            <Route path="/people" element={<PeoplePage />} />
            <Route path="/projects/:projectId" element={<StudioPage />} />
            <Route path="/projects/:projectId/plan" element={<ProjectPage />} />
            <Route path="/projects/:projectId/timetables" element={<FamilyPage />} />
            <Route
              path="*"
              element={
                <Empty title={t("noPage")}>
                  <Anchor component={Link} to="/">
                    {t("toProjects")}
                  </Anchor>
                </Empty>
              }
            />
          </Routes>
        ) : (
          <SignInPage session={session} />
        )
      }
    </Loaded>
  );
}
