// A workbook's table of styles, after ECMA-376, part 1, 18.8.

import { entryOf } from "../../support/collections.ts";
import { FONT_SIZE, type Style } from "./sheet.ts";
import { element, listOf, part } from "./xml.ts";

/** The lower numbers are Excel's own formats. */
const FIRST_FORMAT = 164;

const colour = (name: string, hex?: string): string => (hex ? element(name, { rgb: hex.replace("#", "FF") }) : "");
const fill = (patternType: string, hex?: string): string =>
  element("fill", {}, element("patternFill", { patternType }, colour("fgColor", hex)));

function font({ isBold, isItalic, fontSize = FONT_SIZE, textColor }: Style): string {
  const face = `<sz val="${fontSize}"/>${colour("color", textColor)}<name val="Calibri"/><family val="2"/>`;
  return element("font", {}, `${isBold ? "<b/>" : ""}${isItalic ? "<i/>" : ""}${face}`);
}

function border({ borderColor, topBorderColor: top = borderColor, bottomBorderColor: bottom = borderColor }: Style) {
  const sides = Object.entries({ left: borderColor, right: borderColor, top, bottom });
  const lines = sides.map(([side, hex]) => element(side, { style: hex && "thin" }, colour("color", hex)));
  return element("border", {}, lines.join(""));
}

/** Numbers each text, in the order of its first use. */
export class Numbering extends Map<string, number> {
  readonly of = (text: string): number => entryOf(this, text, () => this.size);
}

/** `idOf` gives the number by which a cell names its style. `xml` lists all that were asked for. */
export function styleTable(): { idOf(style: Style, isWrapped: boolean): number; xml(): string } {
  const [formats, fonts, fills] = [new Numbering(), new Numbering(), new Numbering()];
  const [borders, styles] = [new Numbering(), new Numbering()];
  function idOf(style: Style, isWrapped: boolean): number {
    const { format, backgroundColor, align: horizontal, alignVertical: vertical = "top", indent } = style;
    const ids = {
      numFmtId: format ? FIRST_FORMAT + formats.of(format) : 0,
      fontId: fonts.of(font(style)),
      fillId: backgroundColor ? fills.of(fill("solid", backgroundColor)) : 0,
      borderId: borders.of(border(style)),
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 };
    const alignment = element("alignment", { horizontal, indent, ...(isWrapped && { vertical, wrapText: 1 }) });
    return styles.of(element("xf", { ...ids, xfId: 0, ...applied }, alignment));
  }
  // Excel takes the first style for the default, and the first two fills for these.
  for (const pattern of ["none", "gray125"]) fills.of(fill(pattern));
  idOf({}, false);

  function xml(): string {
    const codes = [...formats].map(([formatCode, at]) =>
      element("numFmt", { numFmtId: FIRST_FORMAT + at, formatCode }),
    );
    const lists = [
      listOf("numFmts", codes),
      ...Object.entries({ fonts, fills, borders }).map(([name, items]) => listOf(name, [...items.keys()])),
      listOf("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      listOf("cellXfs", [...styles.keys()]),
      listOf("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return part("styleSheet", lists.join(""));
  }
  return { idOf, xml };
}
