import { useMutation, useQuery } from "@tanstack/react-query";
import { api, ok, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";

// Under "projects", so that a project's news on the socket refreshes it too.
const queryKey = ["projects", "notifications"];

export function useNotifications() {
  return useQuery({
    queryKey,
    queryFn: () => ok(api.GET("/api/v1/notifications/")),
    refetchInterval: 30_000,
  });
}

export function useMarkRead() {
  return useMutation({
    mutationFn: (body: Schemas["ReadRequest"]) => ok(api.PUT("/api/v1/notifications/", { body })),
    onSuccess: (list) => queryClient.setQueryData(queryKey, list),
  });
}
