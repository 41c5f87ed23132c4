import { Avatar, type AvatarProps } from "@mantine/core";

// No red, amber or magenta, which mean problems.
const COLOURS = ["#364fc7", "#0b7285", "#7048e8", "#5c7a0d", "#495057", "#7a5230", "#087f5b", "#1864ab"];

export function personColour(id: number): string {
  return COLOURS[id % COLOURS.length]!;
}

export function PersonAvatar({ person, ...props }: { person: { id: number; name: string } } & AvatarProps) {
  const initials = person.name.split(/\s+/, 2).map((word) => [...word][0]);
  return (
    <Avatar color={personColour(person.id)} variant="filled" size={26} {...props}>
      {/* Drawn by the style sheet: they are a picture of the name, not words to read out. */}
      <span className="initials" data-initials={initials.join("").toUpperCase()} />
    </Avatar>
  );
}
