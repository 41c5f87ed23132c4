export function LineUpButton() {
  return null;
}
