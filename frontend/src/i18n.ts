import i18next from "i18next";
import { initReactI18next } from "react-i18next";
import en from "./locales/en";
import ru from "./locales/ru";

declare module "i18next" {
  interface CustomTypeOptions {
    resources: typeof en;
  }
}

export const LANGUAGES = { en: "English", ru: "Русский" };
export type Language = keyof typeof LANGUAGES;

// A cookie, so that the server words its messages and downloads in the same language.
const COOKIE = "nitka_language";

/** The user's choice, or else the first of the browser's languages that the studio speaks. */
function startingLanguage(): string {
  if (typeof document === "undefined") return "en";
  const chosen = new RegExp(`(?:^|; )${COOKIE}=(\\w+)`).exec(document.cookie)?.[1] ?? "";
  const wanted = [chosen, ...navigator.languages].map((tag) => tag.slice(0, 2));
  return wanted.find((tag) => tag in LANGUAGES) ?? "en";
}

export async function chooseLanguage(language: Language) {
  document.cookie = `${COOKIE}=${language}; path=/; max-age=31536000; samesite=lax`;
  await i18next.changeLanguage(language);
}

void i18next.use(initReactI18next).init({
  resources: { en, ru },
  lng: startingLanguage(),
  fallbackLng: "en",
  // React escapes what it renders, and the canvas draws text as text.
  interpolation: { escapeValue: false },
});

export default i18next;
