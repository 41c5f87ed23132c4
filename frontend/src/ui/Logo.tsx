export function Logo({ size = 26 }: { size?: number }) {
  return (
    <img
      src={`${import.meta.env.BASE_URL}logo.svg`}
      width={size}
      height={size}
      alt=""
      style={{ display: "block" }}
    />
  );
}
