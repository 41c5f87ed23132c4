import { Alert, Button, Center, Loader, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

interface EmptyProps {
  title: string;
  hint?: string;
  icon?: ReactNode;
  children?: ReactNode;
}

/** Stands where there is nothing to show, and says what to do next. */
export function Empty({ title, hint, icon, children }: EmptyProps) {
  return (
    <Center h="100%" p="sm">
      <Stack align="center" gap={6} maw={460} ta="center">
        {icon}
        <Text size="sm" fw={600}>
          {title}
        </Text>
        {hint && (
          <Text size="xs" c="dimmed">
            {hint}
          </Text>
        )}
        {children}
      </Stack>
    </Center>
  );
}

export function Loading({ what }: { what?: string }) {
  const { t } = useTranslation("common");
  return <Empty icon={<Loader size="sm" />} title={what ?? t("loading")} />;
}

export function Failed({
  error,
  retry,
  children,
}: {
  error: Error;
  retry?: () => void;
  children?: ReactNode;
}) {
  const { t } = useTranslation("common");
  return (
    <Empty title={error.message}>
      {retry && (
        <Button size="xs" variant="default" onClick={retry}>
          {t("retry")}
        </Button>
      )}
      {children}
    </Empty>
  );
}

interface LoadedProps<T> {
  query: { data: T | undefined; error: Error | null; refetch: () => unknown };
  children: (data: T) => ReactNode;
}

export function Loaded<T>({ query, children }: LoadedProps<T>) {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failed error={query.error} retry={() => void query.refetch()} /> : <Loading />;
}

/** Why the server refused what a form sent. */
export function Refusal({ error }: { error: Error | null }) {
  if (!error) return null;
  return (
    <Alert color="red" p="xs" style={{ whiteSpace: "pre-line" }}>
      {error.message}
    </Alert>
  );
}
