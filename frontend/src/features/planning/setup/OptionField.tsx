import { Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { type Field, limitsOf, readOption } from "./options";

interface Props {
  field: Field;
  typed: string | undefined;
  onChange: (text: string) => void;
}

export function OptionField({ field, typed, onChange }: Props) {
  const { t } = useTranslation("planning");
  const usual = String(field.default ?? "");
  const text = typed ?? usual;
  const limits = limitsOf(field).map(({ name, limit }) => t(`options.${name}`, { limit }));
  const shared = {
    size: "xs",
    label: field.title ?? field.name,
    description: [field.description, ...limits].filter(Boolean).join(" "),
  };
  if (field.kind === "boolean")
    return (
      <Checkbox
        {...shared}
        checked={text === "true"}
        onChange={(event) => onChange(String(event.currentTarget.checked))}
      />
    );
  if (field.kind === "choice")
    return (
      <NativeSelect
        {...shared}
        data={[...new Set([usual, ...field.enum!.map((each) => String(each ?? ""))])]}
        value={text}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
    );
  const reading = readOption(field, text);
  return (
    <TextInput
      {...shared}
      inputMode={field.kind === "string" ? "text" : "decimal"}
      placeholder={usual}
      value={text}
      error={typed !== undefined && "fault" in reading && t(`options.${reading.fault}`, reading)}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
