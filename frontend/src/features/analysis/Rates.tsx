import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance } from "@/features/editing";
import { decimal, showDecimal } from "@/timetable/amounts";
import { put, withFields } from "@/timetable/changes";
import type { Category } from "@/timetable/model";
import { Cell } from "@/ui/Cell";
import classes from "@/ui/Table.module.css";
import { Block } from "./parts";

const RATES = ["train_hour", "train_km", "stop"] as const;
const MOST = 1e12;

/** The rates are part of the timetable, so changing one is an edit like any other. */
export function Rates() {
  const { t } = useTranslation("analysis");
  const { canEdit, workingCopy } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const isInherited = useInheritance() !== null;

  function enter(category: Category, name: (typeof RATES)[number], text: string) {
    const value = text.trim() === "" ? 0 : decimal(text);
    if (value === null || value < 0 || value > MOST) return t("rates.refused");
    const rates = withFields(category.rates ?? {}, { [name]: value || null });
    const after = withFields(category, { rates: Object.keys(rates).length > 0 ? rates : null });
    workingCopy.run({
      label: t("rates.command", category),
      changes: [put(timetable, "categories", category.id, after)],
    });
  }

  return (
    <Block title={t("rates.title")} definition={t(isInherited ? "rates.inherited" : "rates.mean")}>
      <table className={classes.table} style={{ maxWidth: 620 }}>
        <thead>
          <tr>
            <td />
            {RATES.map((name) => (
              <th key={name}>{t(`rates.${name}`)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...timetable.categories.values()].map((category) => (
            <tr key={category.id}>
              <th scope="row">{category.name}</th>
              {RATES.map((name) => (
                <td key={name}>
                  <Cell
                    label={`${t(`rates.${name}`)}, ${category.name}`}
                    column={name}
                    placeholder="0"
                    readOnly={!canEdit || isInherited}
                    value={showDecimal(category.rates?.[name])}
                    onEnter={(text) => enter(category, name, text)}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Block>
  );
}
