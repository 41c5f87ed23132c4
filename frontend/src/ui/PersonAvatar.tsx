import { Avatar, type AvatarProps } from "@mantine/core";

// No red or amber, which mean problems.
const COLOURS = ["#7048e8", "#0b7285", "#a61e8f", "#2b7a3e", "#364fc7", "#7a5230", "#087f5b", "#862e9c"];

export function personColour(id: number): string {
  return COLOURS[id % COLOURS.length]!;
}

export function PersonAvatar({ person, ...props }: { person: { id: number; name: string } } & AvatarProps) {
  return <Avatar name={person.name} color={personColour(person.id)} variant="filled" size={26} {...props} />;
}
