export function RepairButton() {
  return null;
}
