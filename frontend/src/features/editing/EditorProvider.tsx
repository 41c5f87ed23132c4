import { Anchor } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { useStore } from "zustand";
import { queryClient } from "@/api/queryClient";
import { subjectOf } from "@/api/versions";
import { useUser } from "@/features/accounts";
import { type Branch, type Project, refreshProjects, trunkOf } from "@/features/projects";
import { notify } from "@/ui/notify";
import { Failed, Loading } from "@/ui/states";
import { EditorContext, useEditor, useSocketMessages } from "./editor";
import { NO_OUTBOX, Outbox } from "./outbox";
import { remoteBranch, remoteCommit } from "./remote";
import { BranchSocket } from "./socket";
import { WorkingCopy } from "./workingCopy";

interface Props {
  project: Project;
  branch: Branch;
  commit: string | null;
  children: ReactNode;
}

/** Opens the user's working copy and keeps it in step. Give it a new `key` for another version. */
export function EditorProvider({ project, branch, commit, children }: Props) {
  const user = useUser();
  const [parts] = useState(() => ({
    workingCopy: commit
      ? new WorkingCopy(remoteCommit(project.id, branch, commit), NO_OUTBOX)
      : // The repository's name is unique even among studios that have used this address.
        new WorkingCopy(
          remoteBranch(project.id, branch),
          new Outbox(`${project.repository}/${branch.id}/${user.id}`),
        ),
    socket: new BranchSocket(branch.id),
  }));
  const canEdit =
    project.rights.includes("edit") && !branch.archived && !trunkOf(project, branch).archived && !commit;
  const editor = useMemo(
    () => ({ ...parts, project, branch, commit, canEdit }),
    [parts, project, branch, commit, canEdit],
  );
  return (
    <EditorContext value={editor}>
      <Connected>{children}</Connected>
    </EditorContext>
  );
}

/** What is below it can be read but not edited. */
export function ReadOnly({ children }: { children: ReactNode }) {
  const editor = useEditor();
  return (
    <EditorContext value={useMemo(() => ({ ...editor, canEdit: false }), [editor])}>{children}</EditorContext>
  );
}

function Connected({ children }: { children: ReactNode }) {
  const { t } = useTranslation("editing");
  const user = useUser();
  const { workingCopy, socket, branch } = useEditor();
  const ready = useStore(workingCopy.store, (state) => state.draft !== null);
  const trouble = useStore(workingCopy.store, (state) => state.trouble);

  useEffect(() => {
    void workingCopy.refresh();
    const disconnect = socket.connect();
    return () => {
      disconnect();
      workingCopy.close();
    };
  }, [workingCopy, socket]);

  useEffect(() => {
    // Signed out, or taken off the team: the pages above this one say so once they have asked.
    if (trouble && !trouble.isPassing) void refreshProjects();
  }, [trouble]);

  useSocketMessages((message) => {
    if (message.type === "working_copy" && message.user === user.id)
      void workingCopy.notice(message.revision);
    if (["hello", "closed", "commit"].includes(message.type)) void workingCopy.refresh();
    if (message.type === "project" && branch.kind !== "normative") void workingCopy.refresh();
    if (["hello", "project"].includes(message.type)) void refreshProjects();
    if (message.type === "hello") {
      void queryClient.refetchQueries({
        queryKey: ["branches", branch.id],
        predicate: (query) => query.state.status === "error",
      });
    }
    if (message.type === "commit" && message.user !== user.id)
      notify(subjectOf(message), t("committedBy", { name: message.name }));
  });

  useWindowEvent("beforeunload", (event) => {
    const { draft, trouble } = workingCopy.store.getState();
    if (trouble && draft?.unsent.length) event.preventDefault();
  });

  return ready ? children : <Arriving />;
}

/** Stands for a timetable, or a part of it, that is still on its way. */
export function Arriving() {
  const { t } = useTranslation(["editing", "common"]);
  const { workingCopy } = useEditor();
  const trouble = useStore(workingCopy.store, (state) => state.trouble);
  return trouble ? (
    <Failed error={trouble} retry={() => void workingCopy.refresh()}>
      <Anchor component={Link} to="/" size="sm">
        {t("common:toProjects")}
      </Anchor>
    </Failed>
  ) : (
    <Loading what={t("opening")} />
  );
}
