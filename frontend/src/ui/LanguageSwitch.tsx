import { SegmentedControl } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { queryClient } from "@/api/queryClient";
import { chooseLanguage, type Language, LANGUAGES } from "@/i18n";

export async function switchLanguage(language: Language) {
  await chooseLanguage(language);
  // The server's sentences are in the cache too.
  await queryClient.invalidateQueries();
}

export function LanguageSwitch() {
  const { t, i18n } = useTranslation("common");
  return (
    <SegmentedControl
      size="xs"
      aria-label={t("language")}
      data={Object.entries(LANGUAGES).map(([value, name]) => ({
        value,
        label: <span lang={value}>{name}</span>,
      }))}
      value={i18n.language}
      onChange={(language) => void switchLanguage(language as Language)}
    />
  );
}
