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

void i18next.use(initReactI18next).init({
  resources: { en, ru },
  lng: globalThis.navigator?.language?.startsWith("ru") && globalThis.document ? "ru" : "en",
  fallbackLng: "en",
  // React escapes what it renders, and the canvas draws text as text.
  interpolation: { escapeValue: false },
});

export default i18next;
