import { useInfiniteQuery, useMutation, useQuery } from "@tanstack/react-query";
import { api, inProject, ok, type Schemas } from "@/api/client";
import { type Project, refreshProjects } from "@/features/projects";

const TOKENS = "/api/v1/projects/{project_id}/tokens/";
const WEBHOOKS = "/api/v1/projects/{project_id}/webhooks/";
const DELIVERIES = `${WEBHOOKS}{webhook_id}/deliveries/` as const;
const TARGETS = "/api/v1/webhook-targets/";
const LOG_PAGE = 30;

function useChange<Input, Output>(mutationFn: (input: Input) => Promise<Output>) {
  return useMutation({ mutationFn, onSuccess: refreshProjects });
}

export function useTokens({ id }: Project) {
  const params = inProject(id);
  return {
    list: useQuery({ queryKey: ["projects", id, "tokens"], queryFn: () => ok(api.GET(TOKENS, { params })) }),
    create: useChange((body: Schemas["NewTokenRequest"]) => ok(api.POST(TOKENS, { params, body }))),
    revoke: useChange((token_id: number) =>
      ok(api.DELETE(`${TOKENS}{token_id}/`, { params: { path: { ...params.path, token_id } } })),
    ),
  };
}

export function useWebhooks({ id }: Project) {
  const params = inProject(id);
  return {
    list: useQuery({
      queryKey: ["projects", id, "webhooks"],
      queryFn: () => ok(api.GET(WEBHOOKS, { params })),
    }),
    add: useChange((url: string) => ok(api.POST(WEBHOOKS, { params, body: { url } }))),
    remove: useChange((webhook_id: number) =>
      ok(api.DELETE(`${WEBHOOKS}{webhook_id}/`, { params: { path: { ...params.path, webhook_id } } })),
    ),
  };
}

export function useDeliveries({ id }: Project, webhook: number) {
  const path = { project_id: id, webhook_id: webhook };
  return {
    log: useInfiniteQuery({
      queryKey: ["projects", id, "deliveries", webhook],
      queryFn: ({ pageParam }) =>
        ok(api.GET(DELIVERIES, { params: { path, query: { before: pageParam, limit: LOG_PAGE } } })),
      initialPageParam: undefined as number | undefined,
      getNextPageParam: (page) => page[LOG_PAGE - 1]?.id,
      refetchInterval: ({ state }) => (state.data?.pages.flat().some((each) => each.due_at) ? 2000 : 20_000),
    }),
    ping: useChange<void, unknown>(() => ok(api.POST(DELIVERIES, { params: { path } }))),
    redeliver: useChange((delivery_id: number) =>
      ok(api.POST(`${DELIVERIES}{delivery_id}/redelivery/`, { params: { path: { ...path, delivery_id } } })),
    ),
  };
}

export function useTargets() {
  return {
    list: useQuery({ queryKey: ["projects", "webhook-targets"], queryFn: () => ok(api.GET(TARGETS)) }),
    allow: useChange((body: Schemas["AllowedTargetRequest"]) => ok(api.POST(TARGETS, { body }))),
    remove: useChange((target_id: number) =>
      ok(api.DELETE(`${TARGETS}{target_id}/`, { params: { path: { target_id } } })),
    ),
  };
}
