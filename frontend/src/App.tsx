import { Anchor } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, Route, Routes, useMatch } from "react-router";
import { NewPasswordPage, PeoplePage, SignInPage, useSession } from "./features/accounts";
import { Tour } from "./features/demo";
import { ApiPage, TargetsPage } from "./features/downstream";
import { ImportPage } from "./features/imports";
import { HomePage, ProjectPage } from "./features/projects";
import { ApprovalPage, ReviewPage } from "./features/reviews";
import { StudioPage } from "./features/studio";
import { FamilyPage } from "./features/variants";
import { Empty, Loaded } from "./ui/states";

export function App() {
  const { t } = useTranslation("common");
  const choosingPassword = useMatch("/new-password");
  return (
    <Loaded query={useSession()}>
      {(session) =>
        choosingPassword ? (
          <NewPasswordPage session={session} />
        ) : session.user ? (
          <Routes key={session.user.id}>
            <Route path="/" element={<HomePage guide={<Tour />} />} />
            <Route path="/imports/:importId" element={<ImportPage />} />
            <Route path="/people" element={<PeoplePage />} />
            <Route path="/webhook-targets" element={<TargetsPage />} />
            <Route path="/projects/:projectId" element={<StudioPage />} />
            <Route path="/projects/:projectId/plan" element={<ProjectPage />} />
            <Route path="/projects/:projectId/timetables" element={<FamilyPage />} />
            <Route path="/projects/:projectId/approval" element={<ApprovalPage />} />
            <Route path="/projects/:projectId/reviews/:reviewId" element={<ReviewPage />} />
            <Route path="/projects/:projectId/api" element={<ApiPage />} />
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
