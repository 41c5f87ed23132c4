/** Graph time is seconds from the start of the sheet, which is a chosen hour of the date shown. */
import { addDays } from "@/timetable/calendars";
import { DAY } from "@/timetable/times";

const OVERHANG = 6 * 3600;
export const EARLIEST = -OVERHANG;
export const LATEST = DAY + OVERHANG;

/** The 24 hours of a sheet. An *offset* is what turns the times of one service day into graph time. */
export class Day {
  private readonly dates: Record<number, string> = {};

  constructor(
    /** Null for all dates folded into one. */
    readonly date: string | null,
    /** Seconds after midnight. */
    readonly start = 0,
  ) {}

  /** Of the service day that is so many days after the date shown. */
  offset(days: number): number {
    return days * DAY - this.start + 0;
  }

  /** Of the service days on which `from`…`to` can come into view. */
  offsets(from: number, to: number): number[] {
    const offsets = [];
    const first = this.offset(Math.ceil((EARLIEST + this.start - to) / DAY));
    for (let offset = first; from + offset <= LATEST; offset += DAY) offsets.push(offset);
    return offsets;
  }

  dateAt(offset: number): string | null {
    return this.date && (this.dates[offset] ??= addDays(this.date, (offset + this.start) / DAY));
  }

  /** Whether something happens on a service day. With all dates shown, everything does. */
  has(offset: number, happensOn: (isoDate: string) => boolean): boolean {
    const date = this.dateAt(offset);
    return date === null || happensOn(date);
  }
}
