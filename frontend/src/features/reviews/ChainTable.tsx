import { Checkbox, Table } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useUser } from "@/features/accounts";
import type { Project } from "@/features/projects";
import { notifyFailure } from "@/ui/notify";
import { Loaded } from "@/ui/states";
import { useChains, useSetChains } from "./queries";

const KINDS = ["normative", "variant", "daily"] as const;
const STEPS = ["districts", "lead", "directorate"] as const;

export function ChainTable({ project }: { project: Project }) {
  const { t } = useTranslation(["reviews", "variants"]);
  const mayChange = useUser().is_administrator || project.rights.includes("approve");
  const set = useSetChains(project);
  return (
    <Loaded query={useChains(project)}>
      {(saved) => {
        const chains = set.isPending ? set.variables : saved;
        return (
          <Table fz={13} verticalSpacing={6} maw={720}>
            <Table.Tbody>
              {KINDS.map((kind) => (
                <Table.Tr key={kind}>
                  <Table.Th scope="row" fw={400}>
                    {t(`variants:kinds.${kind}`)}
                  </Table.Th>
                  {mayChange ? (
                    STEPS.map((step) => (
                      <Table.Td key={step}>
                        <Checkbox
                          size="xs"
                          label={t(`chains.steps.${step}`)}
                          checked={chains[kind].includes(step)}
                          onChange={({ currentTarget: { checked } }) => {
                            const steps = STEPS.filter((each) =>
                              each === step ? checked : chains[kind].includes(each),
                            );
                            set.mutate({ ...chains, [kind]: steps }, { onError: notifyFailure });
                          }}
                        />
                      </Table.Td>
                    ))
                  ) : (
                    <Table.Td>{chains[kind].map((step) => t(`chains.steps.${step}`)).join(" → ")}</Table.Td>
                  )}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        );
      }}
    </Loaded>
  );
}
