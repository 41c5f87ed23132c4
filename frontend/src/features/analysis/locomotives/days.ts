/** Rotations cut into days, each of which is one locomotive's work. */
import type { Schemas } from "@/api/client";
import { DAY, modulo } from "@/timetable/times";

export type Survey = Schemas["RotationSurvey"];
export type Working = Schemas["Working"];
export type Spell = Schemas["Spell"];

export interface LocomotiveDay {
  rotation: Working;
  /** From 0. */
  day: number;
  /** The part of each spell that falls on this day, in seconds from its midnight. */
  pieces: { spell: Spell; from: number; to: number }[];
  breaks: Working["breaks"];
}

export function daysOf(rotation: Working): LocomotiveDay[] {
  const days = Array.from({ length: rotation.days }, (_, day): LocomotiveDay => ({
    rotation,
    day,
    pieces: [],
    breaks: [],
  }));
  for (const spell of rotation.spells) {
    let day = Math.floor(spell.start / DAY);
    do {
      const [from, to] = [Math.max(spell.start - day * DAY, 0), Math.min(spell.end - day * DAY, DAY)];
      days[modulo(day, rotation.days)]!.pieces.push({ spell, from, to });
    } while (++day * DAY < spell.end);
  }
  for (const each of rotation.breaks) days[Math.floor(each.time / DAY)]!.breaks.push(each);
  return days;
}
