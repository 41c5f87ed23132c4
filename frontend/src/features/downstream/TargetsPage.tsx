import { Button, Checkbox, Paper, Table, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDisclosure } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { AdministratorsPage } from "@/features/accounts";
import { FormModal } from "@/ui/FormModal";
import { notifyFailure } from "@/ui/notify";
import { Empty, Loaded, Refusal } from "@/ui/states";
import { useTargets } from "./queries";

/** The administrator's allow-list. */
export function TargetsPage() {
  const { t } = useTranslation(["downstream", "accounts"]);
  const { list, allow, remove } = useTargets();
  const [adding, dialog] = useDisclosure();
  const form = useForm({ initialValues: { origin: "", is_internal: false } });
  function close() {
    dialog.close();
    form.reset();
    allow.reset();
  }
  return (
    <AdministratorsPage
      title={t("accounts:webhookTargets")}
      hint={t("targets.hint")}
      add={t("targets.new")}
      onAdd={dialog.open}
    >
      <Loaded query={list}>
        {(targets) => (
          <Paper withBorder>
            {targets.length === 0 && <Empty title={t("targets.none")} />}
            <Table horizontalSpacing="md">
              <Table.Tbody>
                {targets.map(({ id, origin, is_internal: isInternal }) => (
                  <Table.Tr key={id}>
                    <Table.Td>{origin}</Table.Td>
                    <Table.Td c="dimmed">{t(isInternal ? "targets.internal" : "targets.public")}</Table.Td>
                    <Table.Td ta="right">
                      <Button
                        size="compact-xs"
                        variant="subtle"
                        onClick={() => remove.mutate(id, { onError: notifyFailure })}
                      >
                        {t("remove")}
                      </Button>
                    </Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          </Paper>
        )}
      </Loaded>
      {adding && (
        <FormModal
          title={t("targets.new")}
          action={t("add")}
          disabled={form.values.origin.trim() === "" || allow.isPending}
          onSubmit={() => allow.mutate(form.values, { onSuccess: close })}
          onClose={close}
        >
          <TextInput
            label={t("address")}
            description={t("targets.example")}
            type="url"
            data-autofocus
            {...form.getInputProps("origin")}
          />
          <Checkbox
            label={t("targets.internal")}
            description={t("targets.internalHint")}
            {...form.getInputProps("is_internal", { type: "checkbox" })}
          />
          <Refusal error={allow.error} />
        </FormModal>
      )}
    </AdministratorsPage>
  );
}
