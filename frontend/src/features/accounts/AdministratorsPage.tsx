import { Button, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Navigate } from "react-router";
import { Page } from "@/ui/Page";
import { AccountMenu } from "./AccountMenu";
import { useUser } from "./queries";

interface Props {
  title: string;
  hint: string;
  add: string;
  onAdd: () => void;
  children: ReactNode;
}

/** The frame of a list that only an administrator keeps. */
export function AdministratorsPage({ title, hint, add, onAdd, children }: Props) {
  if (!useUser().is_administrator) return <Navigate to="/" replace />;
  const button = (
    <Button leftSection={<IconPlus size={16} />} onClick={onAdd}>
      {add}
    </Button>
  );
  return (
    <Page title={title} account={<AccountMenu />} actions={button}>
      <Text size="sm" c="dimmed" mb="sm">
        {hint}
      </Text>
      {children}
    </Page>
  );
}
