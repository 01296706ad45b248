import { BATS_VERSION, RELEASE_DATE, VERSION } from "../../version.ts";
import { FLAG_NAMES, type FlagName, FLAGS, GROUPS } from "../options/flags.ts";
import { spellingsOf } from "../options/spellings.ts";

const OTHER_VARIABLES = {
  BATS_FILE_EXTENSION: "The extension of the test files to find in a folder, in place of bats",
  BATS_LIB_PATH: "The folders, separated by colons, in which bats_load_library looks",
  BATS_TEST_RETRIES: "How many more times to try a failed test",
  BATS_TEST_TIMEOUT: "The seconds after which a test is ended, with all that it started",
  FREETAIL_STATE_KEY: "The secret key of the digests in the records of --changed",
  FREETAIL_CACHE: "The folder in which the self-extracting executable unpacks itself",
  TMPDIR: "Where the temporary folders of a run are made",
};

export function manPage(): string {
  const options = GROUPS.flatMap((group) => [
    `.SS ${group}`,
    ...FLAG_NAMES.filter((name) => FLAGS[name].group === group).map(describe),
  ]);
  const flagVariables = FLAG_NAMES.flatMap((name): [string, string][] => {
    const { env } = FLAGS[name];
    return env ? [[env, `Stands for --${name}`]] : [];
  });
  const variables = [...flagVariables, ...Object.entries(OTHER_VARIABLES)].sort()
    .map(([name, help]) => item(`\\fB${name}\\fR`, help));
  return String.raw`.TH FREETAIL 1 ${RELEASE_DATE} "freetail ${VERSION}"
.SH NAME
freetail \- run tests for shell code, Bats suites among them
.SH SYNOPSIS
.B freetail
.RI [ options ]
.RI [ tests ...]
.br
.B freetail \-\-merge\-reports
.RI [ options ]
.IR reports ...
.SH DESCRIPTION
.B freetail
runs suites written for Bats ${BATS_VERSION}, unedited.
Each of the
.I tests
is a .bats or .but file, a folder of them, or
.IR file : line
for the one test at that line.
With none, it runs the paths in freetail.toml, or else test/ or tests/, or else
the test files in the working folder.
.PP
Each test runs in a bash process of its own, and fails at its first failing
command.
The libraries bats\-support, bats\-assert, bats\-file and bats\-mock are built
in, for
.BR bats_load_library .
.SH OPTIONS
${options.join("\n")}
.SH ENVIRONMENT
${variables.join("\n")}
.SH FILES
.TP
.I freetail.toml
Sets flags by their long names, for every run or in a
.RI [profile. name ].
It is looked for from the working folder up to the root of the repository.
Flags beat variables, which beat the file, and
.BI \-\-no\- flag
turns a setting off.
.SH EXIT STATUS
${item("0", "No test failed")}
${item("1", "A test or hook failed, the input was wrong, or SIGINT stopped the run")}
${item("129, 141, 143", "SIGHUP, a closed pipe or SIGTERM stopped the run")}
.SH EXAMPLES
${item("\\fBfreetail \\-r \\-j auto test\\fR", "Run every file below test, on all CPUs")}
${item("\\fBfreetail test/cli.bats:42\\fR", "Run one test")}
.SH SEE ALSO
.BR bash (1)
`;
}

function describe(name: FlagName): string {
  const { value, optional, help } = FLAGS[name];
  const names = spellingsOf(name).map((each) => `\\fB${escape(each)}\\fR`).join(", ");
  const argument = value === undefined
    ? ""
    : optional
    ? ` [\\fI${value}\\fR]`
    : ` \\fI${value}\\fR`;
  return item(names + argument, help);
}

function item(heading: string, sentence: string): string {
  const lines = `${sentence}.`.match(/\S.{0,69}(?= |$)/g)!;
  return [".TP", heading, ...lines.map(escape)].join("\n");
}

function escape(text: string): string {
  return text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replace(/^[.']/, "\\&$&");
}
