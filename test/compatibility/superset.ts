// What may differ between an answer of f4b8f7b and today's. Everything that is not named here must be the same.

const keys = (text: string) => new Set(text.split(/\s+/));

/** Text, and lists of text, that may be reworded. The field itself must stay. */
const PROSE = keys(`cases cause description detail formula gained label lost message note notes notices reasons
  remedy summary title warning warnings`);
/** Fields that hold a code in some places, and prose in others. */
const PROSE_IF_SEVERAL_WORDS = keys("change k_source reason source");
/** Prose under a key that is a code elsewhere. */
const PROSE_AT = /\.(flag_meanings\.\w+|terms\[\d+\]\.name)$/;
/** Lists that may gain members, in any order. Every other list keeps its length and order. */
const GROWING = keys(`aliases factors_used files findings flags inputs methods new_findings numbers problems rows
  sheets snapshots tables warnings`);

const kind = (value: unknown) => (value === null ? "null" : Array.isArray(value) ? "list" : typeof value);
const flagsIn = (cell: string) => cell.split(";").filter(Boolean);
const show = (value: unknown) => JSON.stringify(value)?.slice(0, 200) ?? "nothing";

function isProse(then: unknown, key: string) {
  if (Array.isArray(then)) return PROSE.has(key) && then.every((member) => typeof member === "string");
  return typeof then === "string" && (PROSE.has(key) || (PROSE_IF_SEVERAL_WORDS.has(key) && then.includes(" ")));
}

function lackingMembers(then: unknown[], now: unknown[], path: string) {
  const left = [...now];
  return then.flatMap((member, at) => {
    const faults = (other: unknown) => lacking(member, other, `${path}[${at}]`);
    const match = left.findIndex((other) => faults(other).length === 0);
    if (match < 0) return left.map(faults).sort((a, b) => a.length - b.length)[0] ?? faults(undefined);
    left.splice(match, 1);
    return [];
  });
}

/** Each way in which `now` is not a superset of `then`, as a line of text. */
export function lacking(then, now, path = ""): string[] {
  const key = path.slice(path.lastIndexOf(".") + 1);
  const unless = (holds: boolean) => (holds ? [] : [`${path} was ${show(then)}, and is ${show(now)}`]);
  if (kind(then) !== kind(now)) return unless(false);
  if (isProse(then, key) || PROSE_AT.test(path)) return [];
  if (key === "flags" && typeof then === "string") return lackingMembers(flagsIn(then), flagsIn(now), path);
  // A build counts its flags. Elsewhere the leeway is for the order of a sum, far below any printed decimal.
  if (typeof then === "number")
    return unless(/\.flags\.\w+$/.test(path) ? now >= then : Math.abs(now - then) <= 1e-12 * (1 + Math.abs(then)));
  // An absent value's `reason` was in no manual. Its `cause` holds the same code.
  const today = (k: string) => now[k === "reason" && then.value === null ? "cause" : k];
  if (kind(then) === "object") return Object.keys(then).flatMap((k) => lacking(then[k], today(k), `${path}.${k}`));
  if (kind(then) !== "list") return unless(then === now);
  if (GROWING.has(key)) return lackingMembers(then, now, path);
  if (then.length !== now.length) return [`${path} had ${then.length} members, and has ${now.length}: ${show(now)}`];
  return then.flatMap((member, at) => lacking(member, now[at], `${path}[${at}]`));
}

/** Empties the prose, which is not compared, to keep the record small. */
export function withoutProse(key: string, value: unknown) {
  if (!isProse(value, key)) return value;
  return Array.isArray(value) ? [] : " ";
}
