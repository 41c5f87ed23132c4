import {
  Anchor,
  Button,
  Center,
  Divider,
  Group,
  Paper,
  PasswordInput,
  Stack,
  Text,
  TextInput,
  Title,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDocumentTitle } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { LanguageSwitch } from "@/ui/LanguageSwitch";
import { Logo } from "@/ui/Logo";
import { PersonAvatar } from "@/ui/PersonAvatar";
import { Refusal } from "@/ui/states";
import { AccountForm } from "./AccountForm";
import { type Session, useSetup, useSignIn } from "./queries";

export function SignInPage({ session }: { session: Session }) {
  const { t } = useTranslation(["accounts", "common"]);
  const isDemo = session.demo_accounts.length > 0;
  const [setupAsked, setSetupAsked] = useState(false);
  const settingUp = session.needs_administrator && (setupAsked || !isDemo);
  useDocumentTitle(t("common:product"));
  return (
    <Center component="main" mih="100%" bg="gray.0" p="md">
      <Paper withBorder shadow="xs" radius="md" p="xl" w={400}>
        <Stack gap="md">
          <Group gap="sm" wrap="nowrap">
            <Logo size={42} />
            <div>
              <Title order={1} size="h3">
                {t("common:product")}
              </Title>
              <Text size="xs" c="dimmed">
                {t("tagline")}
              </Text>
            </div>
          </Group>
          {settingUp ? <Setup /> : <SignIn session={session} />}
          {isDemo && session.needs_administrator && (
            <Anchor component="button" size="xs" onClick={() => setSetupAsked(!setupAsked)}>
              {t(setupAsked ? "setup.backToDemo" : "setup.offer")}
            </Anchor>
          )}
          <Center>
            <LanguageSwitch />
          </Center>
        </Stack>
      </Paper>
    </Center>
  );
}

function Setup() {
  const { t } = useTranslation("accounts");
  const setup = useSetup();
  return (
    <>
      <Text size="sm">{t("setup.intro")}</Text>
      <AccountForm saving={setup} onSave={setup.mutate} action={t("setup.create")} own />
    </>
  );
}

function SignIn({ session }: { session: Session }) {
  const { t } = useTranslation("accounts");
  const signIn = useSignIn();
  const form = useForm({ initialValues: { username: "", password: "" } });
  const isDemo = session.demo_accounts.length > 0;
  return (
    <>
      {isDemo && (
        <Stack gap={6}>
          <Text size="sm">{t("demo.pick")}</Text>
          {session.demo_accounts.map((account) => (
            <Button
              key={account.id}
              variant="default"
              justify="start"
              leftSection={<PersonAvatar person={account} size={24} aria-hidden />}
              onClick={() => signIn.mutate({ username: account.username })}
            >
              {account.name}
            </Button>
          ))}
        </Stack>
      )}
      <Refusal error={signIn.error} />
      {!session.needs_administrator && (
        <form onSubmit={form.onSubmit((values) => signIn.mutate(values))}>
          <Stack gap="xs">
            {isDemo && <Divider label={t("demo.orOwn")} />}
            <TextInput
              label={t("username")}
              required
              withAsterisk={false}
              autoFocus={!isDemo}
              autoComplete="username"
              {...form.getInputProps("username")}
            />
            <PasswordInput
              label={t("password")}
              required
              withAsterisk={false}
              autoComplete="current-password"
              {...form.getInputProps("password")}
            />
            <Button type="submit" mt="xs" loading={signIn.isPending}>
              {t("signIn")}
            </Button>
          </Stack>
        </form>
      )}
    </>
  );
}
