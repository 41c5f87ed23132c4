import { Checkbox, MultiSelect, NativeSelect, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { type Field, isJson, limitsOf, readOption, usualText } from "./options";

interface Props {
  field: Field;
  typed: string | undefined;
  onChange: (text: string) => void;
}

export function OptionField({ field, typed, onChange }: Props) {
  const { t } = useTranslation("planning");
  const usual = usualText(field);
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
  const error = typed !== undefined && "fault" in reading && t(`options.${reading.fault}`, reading);
  if (field.kind === "choices")
    return (
      <MultiSelect
        {...shared}
        data={field.items!.enum!.map((each) => ({ value: JSON.stringify(each), label: String(each) }))}
        value={[JSON.parse(text || "[]") as unknown].flat().map((each) => JSON.stringify(each))}
        error={error}
        onChange={(chosen) => onChange(`[${chosen.join()}]`)}
      />
    );
  if (isJson(field))
    return (
      <Textarea
        {...shared}
        autosize
        maxRows={6}
        spellCheck={false}
        styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
        placeholder={usual}
        value={text}
        error={error}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
    );
  return (
    <TextInput
      {...shared}
      inputMode={field.kind === "string" ? "text" : "decimal"}
      placeholder={usual}
      value={text}
      error={error}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
