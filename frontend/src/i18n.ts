import i18next from "i18next";
import { initReactI18next } from "react-i18next";
import en from "./locales/en";

declare module "i18next" {
  interface CustomTypeOptions {
    resources: typeof en;
  }
}

void i18next.use(initReactI18next).init({
  resources: { en },
  lng: "en",
  fallbackLng: "en",
  // React escapes what it renders, and the canvas draws text as text.
  interpolation: { escapeValue: false },
});

export default i18next;
