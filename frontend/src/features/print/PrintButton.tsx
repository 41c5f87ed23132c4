export function PrintButton() {
  return null;
}
