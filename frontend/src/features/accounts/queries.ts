import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, ok, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";

export type Session = Schemas["Session"];
export type Account = Schemas["Account"];

// Tabs share one cookie, so none may go on as the user who has just left in another.
const tabs = new BroadcastChannel("nitka-session");
tabs.onmessage = (event: MessageEvent<Session>) => enter(event.data);

function enter(session: Session) {
  queryClient.removeQueries({ predicate: (query) => query.queryKey[0] !== "session" });
  queryClient.setQueryData(["session"], session);
}

function useSessionChange<Input = void>(change: (input: Input) => Promise<Session>) {
  return useMutation({
    mutationFn: change,
    onSuccess(session) {
      enter(session);
      tabs.postMessage(session);
    },
  });
}

export function useSession() {
  return useQuery({
    queryKey: ["session"],
    queryFn: () => ok(api.GET("/api/v1/session/")),
    staleTime: 60_000,
  });
}

/** For the pages behind the sign-in. */
export function useUser(): Account {
  const user = useSession().data?.user;
  // On signing out, a page may draw once more before it is taken away.
  const [first] = useState(user);
  return (user ?? first)!;
}

export function useSignIn() {
  return useSessionChange((body: Schemas["SignInRequest"]) => ok(api.POST("/api/v1/session/", { body })));
}

export function useSignOut() {
  return useSessionChange(() => ok(api.DELETE("/api/v1/session/")));
}

export function useSetup() {
  return useSessionChange((body: Schemas["AccountRequest"]) => ok(api.POST("/api/v1/setup/", { body })));
}

export function useChangePassword() {
  return useMutation({
    mutationFn: (body: Schemas["PasswordChangeRequest"]) => ok(api.PUT("/api/v1/password/", { body })),
  });
}

export function useResetLink() {
  return useMutation({
    mutationFn: (body: Schemas["ResetLinkRequest"]) => ok(api.POST("/api/v1/password/link/", { body })),
  });
}

export function useResetPassword() {
  return useSessionChange((body: Schemas["PasswordResetRequest"]) =>
    ok(api.POST("/api/v1/password/reset/", { body })),
  );
}

export function useAccounts() {
  return useQuery({ queryKey: ["accounts"], queryFn: () => ok(api.GET("/api/v1/accounts/")) });
}

export function useSaveAccount(id?: number) {
  return useMutation({
    mutationFn: (body: Schemas["AccountRequest"]) =>
      id === undefined
        ? ok(api.POST("/api/v1/accounts/", { body }))
        : ok(
            api.PATCH("/api/v1/accounts/{user_id}/", {
              params: { path: { user_id: id } },
              body: { ...body, password: body.password || undefined },
            }),
          ),
    onSuccess: () => queryClient.invalidateQueries(),
  });
}
