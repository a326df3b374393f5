// Today's types against those of f4b8f7b, which the scenario puts beside this file, written out in full.

import type * as lib from "grid-factors";
import type * as browser from "grid-factors/browser";
import type * as then from "./then.js";

/** A result may gain fields, and a list of codes may gain members. */
type Open<T> = T extends string
  ? string
  : T extends (...args: never) => unknown
    ? T
    : T extends object
      ? { [K in keyof T]: Open<T[K]> }
      : T;
/** Asks for an argument if `T` is `any`: a broken declaration gives that, and it would pass every check. */
type NotAny<T> = 0 extends 1 & NoInfer<T> ? [mustNotBeAny: never] : [];
/** A field that is optional may be dropped from a type without making it unassignable. */
type Keys<T> = T extends readonly (infer Member)[]
  ? Keys<Member>
  : T extends object
    ? { [K in keyof T & string]-?: string extends K ? never : K | `${K}.${Keys<T[K]>}` }[keyof T & string]
    : never;
type Complete<Now, Then> = [Keys<Then>] extends [Keys<Now>] ? NotAny<Now> : [lacks: Exclude<Keys<Then>, Keys<Now>>];

/** A result still has all that a program may read. */
declare function gives<Now extends Open<Then>, Then>(...faults: Complete<Now, Then>): void;
/** An argument still takes all that a program may pass. */
declare function takes<Now, Then extends Now>(...faults: Complete<Now, Then>): void;

gives<lib.BuildSummary, typeof then.BuildSummary>();
gives<lib.ChpSplit, typeof then.ChpSplit>();
gives<lib.Dataset, typeof then.Dataset>();
gives<lib.Descriptor, typeof then.Descriptor>();
gives<lib.Diff, typeof then.Diff>();
gives<lib.Difference, typeof then.Difference>();
gives<lib.Explanation, typeof then.Explanation>();
gives<lib.Factor, typeof then.Factor>();
gives<lib.FactorRange, typeof then.FactorRange>();
gives<lib.InventoryResult, typeof then.InventoryResult>();
gives<lib.JrcAccount, typeof then.JrcAccount>();
gives<lib.JrcFigure, typeof then.JrcFigure>();
gives<lib.NoFactor, typeof then.NoFactor>();
gives<lib.OtherMethod, typeof then.OtherMethod>();
gives<lib.Problem, typeof then.Problem>();
gives<lib.Recipe, typeof then.Recipe>();
gives<{ [Table in typeof then.TableName]: lib.Row<Table> }, typeof then.Row>();
gives<lib.Term, typeof then.Term>();
gives<lib.Verification, typeof then.Verification>();
gives<browser.Factor, typeof then.Factor>();
gives<browser.Factors, typeof then.Factors>();
gives<browser.JrcFigure, typeof then.JrcFigure>();
gives<browser.NoFactor, typeof then.NoFactor>();

takes<lib.Basis, typeof then.Basis>();
takes<lib.BuildOptions, typeof then.BuildOptions>();
takes<lib.Carrier, typeof then.Carrier>();
takes<lib.DiffOptions, typeof then.DiffOptions>();
takes<lib.FactorQuery, typeof then.FactorQuery>();
takes<lib.FactorUnit, typeof then.FactorUnit>();
takes<lib.FindOptions, typeof then.FindOptions>();
takes<lib.Flag, typeof then.Flag>();
takes<lib.Inventory, typeof then.Inventory>();
takes<lib.InventoryOptions, typeof then.InventoryOptions>();
takes<lib.Measure, typeof then.Measure>();
takes<lib.Problem, typeof then.Problem>();
takes<lib.Recipe, typeof then.Recipe>();
takes<lib.TableName, typeof then.TableName>();
takes<lib.VerifyOptions, typeof then.VerifyOptions>();
takes<browser.Basis, typeof then.Basis>();
takes<browser.Carrier, typeof then.Carrier>();
takes<browser.FactorQuery, typeof then.FactorQuery>();
takes<browser.FactorUnit, typeof then.FactorUnit>();
takes<browser.Flag, typeof then.Flag>();
takes<browser.Measure, typeof then.Measure>();
takes<browser.Problem, typeof then.Problem>();
