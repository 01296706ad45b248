// The shape of a bash script, as far as freetail needs it. Positions are offsets into the text.

export type NonEmpty<T> = readonly [T, ...T[]];

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Span {
  /** As written, quotes included. */
  readonly text: string;
}

interface CommandBase extends Span {
  /** The code of each `$(...)`, `${ ...; }` and `<(...)` in the command's own words. */
  readonly substitutions: readonly List[];
  readonly redirected: boolean;
}

export interface SimpleCommand extends CommandBase {
  readonly kind: "simple";
  readonly assignments: readonly Word[];
  readonly words: readonly Word[];
}

/** `[[ ... ]]` or `(( ... ))`. */
export interface Expression extends CommandBase {
  readonly kind: "conditional" | "arithmetic";
}

export interface Compound extends CommandBase {
  readonly kind: "group" | "subshell" | "if" | "while" | "for" | "case";
  /** Lists whose status is tested, so that errexit does not apply in them. */
  readonly conditions: readonly List[];
  readonly bodies: readonly List[];
  /** The variable of a `for` loop. */
  readonly variable?: string;
}

export interface FunctionDefinition extends CommandBase {
  readonly kind: "function";
  /** For a test, its name as written between the outer quotes. */
  readonly name: string;
  readonly body: List;
  /** Only a test has this: the text from `@test`, or from the function's name, to the brace. */
  readonly testHeader?: Span;
}

export type Command = SimpleCommand | Expression | Compound | FunctionDefinition;

export interface Pipeline extends Span {
  readonly negated: boolean;
  readonly commands: NonEmpty<Command>;
}

/** Pipelines joined by `&&` and `||`. */
export interface Statement extends Span {
  readonly pipelines: NonEmpty<Pipeline>;
  readonly operators: readonly ("&&" | "||")[];
  readonly background: boolean;
}

export type List = readonly Statement[];

export interface Script {
  readonly text: string;
  readonly body: List;
  readonly comments: readonly Word[];
  /** The text of each here-document, with its closing line. */
  readonly hereDocuments: readonly Span[];
  /** False after a parse error, when bash may read the script differently. */
  readonly certain: boolean;
}
