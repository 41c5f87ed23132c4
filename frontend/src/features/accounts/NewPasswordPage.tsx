import { Anchor, Button, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { Link, useLocation, useNavigate } from "react-router";
import { fieldError, generalError } from "@/ui/forms";
import { Refusal } from "@/ui/states";
import { Porch } from "./Porch";
import { type Session, useResetLink, useResetPassword } from "./queries";

/** Asks for a link by e-mail, and is also where that link leads. */
export function NewPasswordPage({ session }: { session: Session }) {
  const { t } = useTranslation("accounts");
  const token = useLocation().hash.slice(1);
  const asking = session.offers_reset ? <AskForLink /> : <Text size="sm">{t("reset.noMail")}</Text>;
  return (
    <Porch>
      {token ? <Choose token={token} /> : asking}
      <Anchor component={Link} to="/" size="xs" ta="center">
        {t("reset.back")}
      </Anchor>
    </Porch>
  );
}

function AskForLink() {
  const { t } = useTranslation("accounts");
  const ask = useResetLink();
  const form = useForm({ initialValues: { who: "" } });
  if (ask.isSuccess)
    return (
      <Text size="sm" role="status">
        {t("reset.sent")}
      </Text>
    );
  return (
    <form onSubmit={form.onSubmit((values) => ask.mutate(values))}>
      <Stack gap="xs">
        <TextInput
          label={t("reset.who")}
          required
          withAsterisk={false}
          autoFocus
          autoComplete="username"
          {...form.getInputProps("who")}
        />
        <Refusal error={ask.error} />
        <Button type="submit" mt="xs" loading={ask.isPending}>
          {t("reset.send")}
        </Button>
      </Stack>
    </form>
  );
}

function Choose({ token }: { token: string }) {
  const { t } = useTranslation("accounts");
  const navigate = useNavigate();
  const reset = useResetPassword();
  const form = useForm({ initialValues: { password: "" } });
  const onSuccess = () => void navigate("/", { replace: true });
  const refusal = generalError(reset.error, ["password"]);
  return (
    <form onSubmit={form.onSubmit(({ password }) => reset.mutate({ token, password }, { onSuccess }))}>
      <Stack gap="xs">
        <PasswordInput
          label={t("change.new")}
          description={t("passwordHint")}
          required
          withAsterisk={false}
          autoFocus
          autoComplete="new-password"
          {...form.getInputProps("password")}
          error={fieldError(reset.error, "password")}
        />
        <Refusal error={refusal} />
        {refusal ? (
          <Button component={Link} to="/new-password" variant="default">
            {t("reset.again")}
          </Button>
        ) : null}
        <Button type="submit" mt="xs" loading={reset.isPending}>
          {t("reset.set")}
        </Button>
      </Stack>
    </form>
  );
}
