import { Button, Modal, PasswordInput, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import { fieldError, generalError } from "@/ui/forms";
import { notify } from "@/ui/notify";
import { Refusal } from "@/ui/states";
import { useChangePassword } from "./queries";

export function PasswordDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("accounts");
  const change = useChangePassword();
  const form = useForm({ initialValues: { current: "", password: "" } });
  const field = (name: "current" | "password") => ({
    ...form.getInputProps(name),
    required: true,
    withAsterisk: false,
    error: fieldError(change.error, name),
  });
  function onSuccess() {
    notify(t("change.done"));
    onClose();
  }
  return (
    <Modal opened onClose={onClose} title={t("change.title")} size="sm">
      <form onSubmit={form.onSubmit((values) => change.mutate(values, { onSuccess }))}>
        <Stack gap="xs">
          <PasswordInput
            {...field("current")}
            label={t("change.current")}
            autoComplete="current-password"
            data-autofocus
          />
          <PasswordInput
            {...field("password")}
            label={t("change.new")}
            description={t("passwordHint")}
            autoComplete="new-password"
          />
          <Refusal error={generalError(change.error, ["current", "password"])} />
          <Button type="submit" mt="xs" loading={change.isPending}>
            {t("change.title")}
          </Button>
        </Stack>
      </form>
    </Modal>
  );
}
