import { IconPlus } from "@tabler/icons-react";
import { nanoid } from "nanoid";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { showDecimal } from "@/timetable/amounts";
import type { Category } from "@/timetable/model";
import { DeleteButton } from "../dialogs/DeleteButton";
import { removeCategory } from "../edits/catalogues";
import { useRevise } from "../revise";
import { optionsOf, tally, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { optional, readPriority, readRanges, showRanges } from "../units";
import { nameColumn } from "./sharedColumns";

const KINDS = ["passenger", "suburban", "freight", "pickup", "engine", "works"] as const;

const USUAL = [
  { kind: "passenger", priority: 3, numbers: [{ first: 1, last: 998 }] },
  { kind: "suburban", priority: 2, numbers: [{ first: 6001, last: 6998 }] },
  { kind: "freight", priority: 1, numbers: [{ first: 2001, last: 2998 }] },
] satisfies Partial<Category>[];

/** Adds passenger, suburban and freight trains, to start from. */
function UsualCategories() {
  const { t } = useTranslation("network");
  const revise = useRevise();
  const label = t("categories.usual");
  const add = () =>
    revise(label, (revision) => {
      for (const category of USUAL)
        revision.put("categories", { id: nanoid(), name: t(`kinds.${category.kind}`), ...category });
    });
  return <Tool primary icon={IconPlus} label={label} onClick={add} />;
}

export function CategoriesPage() {
  const { t } = useTranslation("network");
  const { categories, trains } = useTimetable();
  const revise = useRevise();
  const [added, setAdded] = useState<string>();
  const used = useMemo(() => tally(trains.values(), ({ category }) => category), [trains]);
  // Not sorted: a row stays under the cursor while it is filled in.
  const rows = [...categories.values()].map((category) => ({
    key: category.id,
    name: category.name,
    category,
  }));
  const overlapping = ({ id, numbers = [] }: Category) =>
    rows.filter(
      ({ category }) =>
        category.id !== id &&
        category.numbers?.some((one) =>
          numbers.some((other) => one.first <= other.last && other.first <= one.last),
        ),
    );
  const columns: Column<(typeof rows)[number]>[] = [
    nameColumn("categories", 180),
    {
      title: t("fields.kind"),
      width: 160,
      options: KINDS.map((value) => ({ value, label: t(`kinds.${value}`) })),
      text: ({ category }) => category.kind,
      set: (revision, { key }, text) => revision.patch("categories", key, { kind: text as Category["kind"] }),
    },
    {
      title: t("fields.priority"),
      width: 90,
      numeric: true,
      text: ({ category }) => showDecimal(category.priority ?? 1),
      set: (revision, { key }, text) =>
        revision.patch("categories", key, { priority: optional(readPriority, text) }),
    },
    {
      title: t("fields.numbers"),
      width: 180,
      grows: true,
      text: ({ category }) => showRanges(category.numbers),
      placeholder: () => t("categories.anyNumber"),
      set: (revision, { key }, text) => revision.patch("categories", key, { numbers: readRanges(text) }),
    },
    {
      title: t("categories.shares"),
      width: 170,
      text: ({ category }) =>
        overlapping(category)
          .map(({ name }) => name)
          .join(", "),
    },
    { title: t("fields.trains"), width: 80, numeric: true, text: ({ key }) => String(used.get(key) ?? 0) },
  ];

  function add() {
    const id = nanoid();
    const name = t("categories.new", { n: categories.size + 1 });
    revise(t("categories.add"), (revision) => revision.put("categories", { id, name, kind: "freight" }));
    setAdded(id);
  }

  return (
    <Sheet
      page="categories"
      rows={rows}
      columns={columns}
      current={added}
      tools={() => <Tool icon={IconPlus} label={t("categories.add")} onClick={add} />}
      start={<UsualCategories />}
      actions={{
        count: 1,
        of: ({ key, name }) => (
          <DeleteButton
            name={name}
            text={t("categories.inUse")}
            options={() => optionsOf(categories.values()).filter(({ value }) => value !== key)}
            remove={(revision, instead) => removeCategory(revision, key, instead)}
          />
        ),
      }}
    />
  );
}
