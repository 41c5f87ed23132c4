import { Button, Checkbox, PasswordInput, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { fieldError, generalError } from "@/ui/forms";
import { Refusal } from "@/ui/states";
import type { Account } from "./queries";

interface Props {
  account?: Account;
  /** Whoever fills it in cannot change their own rights. */
  own?: boolean;
  action: string;
  saving: { error: Error | null; isPending: boolean };
  onSave: (values: Schemas["AccountRequest"]) => void;
}

export function AccountForm({ account, own, action, saving, onSave }: Props) {
  const { t } = useTranslation("accounts");
  const form = useForm({
    initialValues: {
      name: account?.name ?? "",
      username: account?.username ?? "",
      email: account?.email ?? "",
      password: "",
      is_administrator: account?.is_administrator ?? false,
      is_active: account?.is_active ?? true,
    },
  });
  const field = (name: "name" | "username" | "email" | "password") => ({
    ...form.getInputProps(name),
    label: t(name),
    withAsterisk: false,
    error: fieldError(saving.error, name),
  });
  return (
    <form onSubmit={form.onSubmit((values) => onSave(values))}>
      <Stack gap="xs">
        <TextInput {...field("name")} description={t("nameHint")} required autoFocus data-autofocus />
        <TextInput {...field("username")} required autoComplete="off" />
        <TextInput {...field("email")} type="email" description={t("emailHint")} autoComplete="off" />
        <PasswordInput
          {...field("password")}
          description={t(account ? "passwordKeep" : "passwordHint")}
          required={!account}
          autoComplete="new-password"
        />
        {!own && (
          <Checkbox
            mt={4}
            label={t("administrator")}
            description={t("administratorHint")}
            {...form.getInputProps("is_administrator", { type: "checkbox" })}
          />
        )}
        {account && !own && (
          <Checkbox label={t("maySignIn")} {...form.getInputProps("is_active", { type: "checkbox" })} />
        )}
        <Refusal error={generalError(saving.error, ["name", "username", "email", "password"])} />
        <Button type="submit" mt="xs" loading={saving.isPending}>
          {action}
        </Button>
      </Stack>
    </form>
  );
}
