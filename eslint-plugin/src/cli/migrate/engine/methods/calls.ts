// What the finders hand to the writer: a method, and the places that come to call it.
import type { SourceFile } from '../../../../analysis/index.js';
import type { Origin } from '../../../../proof/names/import-origins.js';
import type { Node } from '../../../../syntax/nodes.js';
import type { PlannedMethod } from '../../plan/format.js';
import type { Habits } from '../../suite/habits.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Comment } from '../actions/statements.js';
import type { Helper } from './helpers.js';

/** An object that the spec can name already, or the page that one has to be made from. */
export type Receiver = { code: string; node: Node } | { of: KnownClass; page: Node };

export interface CallSite {
  file: SourceFile;
  /** The statements that the call stands for, the one call of a helper, or a locator. */
  replaced: Node[];
  receiver: Receiver;
  args: { code: string; node?: Node }[];
  /** For a member that the suite has, all that follows the object: `.row('Atlas').delete()`. */
  known?: { code: string; isMethod: boolean };
  /** The comments that go into the method. */
  comments?: Comment[];
  /** The helper that it called, and the page from which that made its object. */
  helper?: Helper & { page?: Node };
}

export interface NewMethod {
  /** Absent for a helper, which keeps its own. */
  parameters?: string[];
  /** For the reader of a plan. */
  summary: string;
  /** Its lines, not indented. */
  linesAs(name: string, habits: Habits): string[];
  /** What its code needs, by the name that it uses. */
  imports: Map<string, Origin>;
}

export interface Proposal {
  home: KnownClass;
  name: string;
  /** Absent for a method that the suite has. */
  method?: NewMethod;
  entry?: PlannedMethod;
  sites: CallSite[];
  /** What goes from the specs besides: the declarations of helpers, with their comments. */
  removed?: { file: SourceFile; statement: Node; start: number }[];
}
