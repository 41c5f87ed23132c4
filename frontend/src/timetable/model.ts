/** The document's objects, exactly as the server sends them. Times stay `HH:MM` text. */
import type { components } from "@/api/schema";

type Schemas = components["schemas"];

export type Document = Schemas["Document"];
export type Header = Schemas["Header"];
export type Period = Schemas["Period"];
export type Category = Schemas["Category"];
export type Station = Schemas["Station"];
export type Section = Schemas["Section"];
export type Norm = Schemas["Norm"];
export type Track = Schemas["Track"];
export type Link = Schemas["Link"];
export type Line = Schemas["Line"];
export type Calendar = Schemas["Calendar"];
export type Train = Schemas["Train"];
export type TrainEntry = Schemas["TrainEntry"];
export type Call = Schemas["Call"];
export type Cancellation = Schemas["Cancellation"];
export type Possession = Schemas["Possession"];
export type PathRequest = Schemas["Request"];
export type LocomotiveType = Schemas["LocomotiveType"];
export type Rotation = Schemas["Rotation"];
export type Conflict = Schemas["ConflictView"];
export type Slack = Schemas["Slack"];

export interface Objects {
  header: Header;
  categories: Category;
  stations: Station;
  sections: Section;
  lines: Line;
  calendars: Calendar;
  trains: Train;
  cancellations: Cancellation;
  possessions: Possession;
  requests: PathRequest;
  locomotive_types: LocomotiveType;
  rotations: Rotation;
}

export type Collection = keyof Objects;

export interface ChangeOf<C extends Collection> {
  collection: C;
  id: string;
  before: Objects[C] | null;
  after: Objects[C] | null;
}

export type Change = { [C in Collection]: ChangeOf<C> }[Collection];
