import { Alert, Anchor, Button, Divider, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "react-router";
import { PersonAvatar } from "@/ui/PersonAvatar";
import { Refusal } from "@/ui/states";
import { AccountForm } from "./AccountForm";
import { Porch } from "./Porch";
import { type Session, useSetup, useSignIn } from "./queries";

export function SignInPage({ session }: { session: Session }) {
  const { t } = useTranslation("accounts");
  const isDemo = session.demo_accounts.length > 0;
  const [setupAsked, setSetupAsked] = useState(false);
  const settingUp = session.needs_administrator && (setupAsked || !isDemo);
  return (
    <Porch>
      {settingUp ? <Setup /> : <SignIn session={session} />}
      {isDemo && session.needs_administrator && (
        <Anchor component="button" size="xs" onClick={() => setSetupAsked(!setupAsked)}>
          {t(setupAsked ? "setup.backToDemo" : "setup.offer")}
        </Anchor>
      )}
    </Porch>
  );
}

function SingleSignOn() {
  const { t } = useTranslation("accounts");
  const { pathname, search } = useLocation();
  const outcome = new URLSearchParams(search).get("sso");
  const next = outcome ? pathname : pathname + search;
  return (
    <>
      {outcome && <Alert color="red">{t(outcome === "unknown" ? "sso.unknown" : "sso.failed")}</Alert>}
      <Button component="a" variant="default" href={`/sso/start/?next=${encodeURIComponent(next)}`}>
        {t("sso.start")}
      </Button>
    </>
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
      {session.offers_single_sign_on && <SingleSignOn />}
      <Refusal error={signIn.error} />
      {!session.needs_administrator && (
        <form onSubmit={form.onSubmit((values) => signIn.mutate(values))}>
          <Stack gap="xs">
            {(isDemo || session.offers_single_sign_on) && (
              <Divider label={t(isDemo ? "demo.orOwn" : "sso.orPassword")} />
            )}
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
            <Anchor component={Link} to="/new-password" size="xs" ta="center">
              {t("reset.forgot")}
            </Anchor>
          </Stack>
        </form>
      )}
    </>
  );
}
