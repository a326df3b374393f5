// A whole build: read, correct, calculate, write.

import type { Correction } from "../../schemas/corrections.ts";
import type { Descriptor } from "../../schemas/datapackage.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import type { SourceInput } from "../../schemas/statistics.ts";
import type { Finding } from "../../schemas/tables.ts";
import { calculate } from "../method/calculate.ts";
import { isInvented } from "../reference/countries.ts";
import { editWarnings } from "../reference/edits.ts";
import { loadParameters, parameterHashes } from "../reference/parameters.ts";
import { configuredSources, lackingWarning } from "../sources/configured.ts";
import { applyCorrections, readCorrections } from "../sources/corrections.ts";
import { isOnlyForEstimates } from "../sources/providers.ts";
import { readSources } from "../sources/read.ts";
import { distinct, pluck } from "../support/collections.ts";
import { InputError, warning } from "../support/errors.ts";
import { counted, listed } from "../support/format.ts";
import { BUILD_FOLDER, codeVersion, settingsFile } from "../support/paths.ts";
import { type BuildSummary, isAboutSettings, summarise } from "./build-summary.ts";
import { openDataset } from "./find.ts";
import { chooseRecipes, readOwnFigures } from "./recipes.ts";
import { tablesOf } from "./tables/all.ts";
import { filesOfBuild, writeBuild } from "./write.ts";

export interface BuildOptions {
  /** Files or folders of statistics. By default those of raw/sources.json, else the sample. */
  readonly raw?: readonly string[];
  /** Several sources in order of precedence, in place of `raw`. */
  readonly sources?: readonly SourceInput[];
  /** By default `outputs/build`. */
  readonly out?: string;
  /** Names or recipe files. By default every built-in method. */
  readonly methods?: readonly string[];
  readonly gwp?: string;
  readonly chp?: string;
  readonly fuelFactors?: string;
  /** A CSV file of fuel factors for single countries. */
  readonly nationalFactors?: string;
  /** A CSV file of changed IPCC, life-cycle and GWP figures. */
  readonly parameters?: string;
  /** For files that name no unit. */
  readonly inputUnit?: string;
  /** For files that carry no date. */
  readonly edition?: string;
  /** The same by file name, in place of `edition`. */
  readonly editions?: Readonly<Record<string, string>>;
  /** False makes no estimates: the files that only they use are passed over. */
  readonly estimates?: boolean;
  /** By default raw/corrections.csv. */
  readonly corrections?: string;
  /** A dataset whose recipes and corrections to use, in place of the options that choose them. */
  readonly like?: string;
  readonly onProgress?: (line: string) => void;
}

interface Rules {
  readonly recipes: Recipe[];
  readonly corrections: Correction[];
  readonly recordedIn: string;
  readonly warnings: Finding[];
}

/** A dataset records only the hashes of its parameters, so `--like` cannot bring them back. */
function parameterWarnings({ version, grid_factors: recorded }: Descriptor): Finding[] {
  const [then, now] = [recorded.parameters, parameterHashes()];
  const hashOf = (name: string, files: typeof now): string | undefined =>
    files.find((file) => file.name === name)?.hash;
  const files = distinct(pluck([...then, ...now], "name")).flatMap((name) => {
    const [was, is] = [hashOf(name, then), hashOf(name, now)];
    return was === is ? [] : `${name} (${was === undefined ? "new" : is === undefined ? "no longer used" : "changed"})`;
  });
  if (files.length === 0) return [];
  const dataset = version === undefined ? "the build that --like names" : `release ${version}`;
  const message = `The parameters in raw/reference/ are not those of ${dataset}: ${listed(files)}. This build uses today's files, so its factors may differ. To reproduce ${dataset}, use the code and the files of that time.`;
  return [warning("other_parameters", message)];
}

function chooseRules(options: BuildOptions): Rules {
  const { like, methods, gwp, chp, fuelFactors, nationalFactors, parameters, corrections } = options;
  if (like === undefined) {
    const recordedIn = corrections ?? settingsFile("corrections.csv");
    const own = readOwnFigures(nationalFactors, parameters);
    const recipes = chooseRecipes(methods, { gwp, chp, fuels: fuelFactors, ...own });
    return { recipes, corrections: readCorrections(recordedIn), recordedIn, warnings: [] };
  }
  if (methods?.length || gwp || chp || fuelFactors || nationalFactors || parameters || corrections) {
    const remedy =
      "Leave out --method, --gwp, --chp, --fuel-factors, --national-factors, --parameters and --corrections, or leave out --like.";
    throw new InputError({ cause: "--like takes its recipes and corrections from the dataset", remedy });
  }
  const { descriptor } = openDataset(like);
  const { recipes, corrections: applied, skipped_corrections: skipped } = descriptor.grid_factors;
  return { recipes, corrections: [...applied, ...skipped], recordedIn: like, warnings: parameterWarnings(descriptor) };
}

function chooseSources(options: BuildOptions): SourceInput[] {
  const { raw, sources, inputUnit, edition, editions, estimates, onProgress } = options;
  const given = sources ?? (raw?.length ? [{ paths: raw }] : undefined);
  const { inputs, description, lacking } = given
    ? { inputs: given, description: "the files given", lacking: [] }
    : configuredSources();
  onProgress?.(`Reading ${description}`);
  for (const id of lacking) if (estimates !== false || !isOnlyForEstimates(id)) onProgress?.(lackingWarning(id));
  return inputs.map((input) => ({
    ...input,
    inputUnit: input.inputUnit ?? inputUnit,
    edition: input.edition ?? edition,
    editions: { ...editions, ...input.editions },
  }));
}

function correctionFindings(corrections: readonly Correction[], outcome: "applied" | "skipped"): Finding[] {
  return corrections.map(({ table, geo, year, flow, product, partner, reason }) => {
    const cell = [table, flow, product, partner].filter(Boolean).join(" ");
    const message =
      outcome === "applied"
        ? `Corrected ${cell}: ${reason}`
        : `The correction of ${cell} was skipped: that cell is not in the input.`;
    return { severity: "info", geo, year, check: `correction_${outcome}`, message };
  });
}

/** Builds the tables into a folder. On any failure the folder stays as it was. */
export async function buildDataset(options: BuildOptions = {}): Promise<BuildSummary> {
  const { out = BUILD_FOLDER, onProgress } = options;
  // Whatever can be refused quickly is refused before the long read.
  const parameters = loadParameters();
  const { recipes, corrections, recordedIn, warnings: ofRules } = chooseRules(options);
  filesOfBuild(out);
  const warnings = [...editWarnings(), ...ofRules];
  const warn = (findings: readonly Finding[]): void => {
    for (const { message } of findings.filter(isAboutSettings)) onProgress?.(`Warning: ${message}`);
  };
  warn(warnings);

  const read = await readSources(chooseSources(options), { estimates: options.estimates, onProgress });
  const { statistics, applied, skipped } = applyCorrections(read, corrections, recordedIn);

  onProgress?.(
    `Calculating and checking ${counted(statistics.balances.length, "country-year")} by ${counted(recipes.length, "method")}`,
  );
  const results = calculate(statistics, recipes, parameters);
  warn(results.findings);
  const corrected = [...correctionFindings(applied, "applied"), ...correctionFindings(skipped, "skipped")];
  const findings = [...warnings, ...read.findings, ...corrected, ...results.findings];
  const tables = tablesOf({ ...results, findings }, statistics, parameters);

  onProgress?.(`Writing ${out}`);
  const provenance = {
    code_version: codeVersion(),
    sample: [...statistics.balances, ...results.estimates].some(({ geo }) => isInvented(geo)),
    recipes,
    parameters: parameterHashes(),
    corrections: applied,
    skipped_corrections: skipped,
    sources: read.sources,
    origins: read.balances,
  };
  await writeBuild(out, tables, provenance);
  return summarise(out, provenance, read, tables);
}
