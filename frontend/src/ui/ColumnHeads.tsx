/** The head of a table whose rows end in a cell of buttons. */
export function ColumnHeads({ titles }: { titles: readonly string[] }) {
  return (
    <thead>
      <tr>
        {titles.map((title) => (
          <th key={title} scope="col">
            {title}
          </th>
        ))}
        <td />
      </tr>
    </thead>
  );
}
