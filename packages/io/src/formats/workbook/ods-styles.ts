import { attributeOf, childOf, type ElementHandlers, type XmlElement } from "./xml.js";

/** What reading needs to know of an OpenDocument file's styles. It collects them as the parts are parsed. */
export class OdsStyles {
  private readonly styles = new Map<string | undefined, XmlElement>();
  private readonly elapsed = new Set<string | undefined>();

  readonly handlers: ElementHandlers = {
    style: (style) => {
      this.styles.set(`${attributeOf(style, "family")} ${attributeOf(style, "name")}`, style);
      return "";
    },
    // A time whose hours go past 24, as under [h]:mm, is a duration. So is one that shows no hours.
    "time-style": (format) => {
      if (attributeOf(format, "truncate-on-overflow") === "false" || !childOf(format, "hours"))
        this.elapsed.add(attributeOf(format, "name"));
      return "";
    },
  };

  private property(style: string, list: string, name: string): string | undefined {
    const properties = childOf(this.styles.get(style), list);
    return properties && attributeOf(properties, name);
  }

  hidesSheet(name: string | undefined): boolean {
    return this.property(`table ${name}`, "table-properties", "display") === "false";
  }

  coloursCell(name: string | undefined): boolean {
    return this.property(`table-cell ${name}`, "table-cell-properties", "background-color")?.[0] === "#";
  }

  /** A style without a number format has that of its parent. */
  showsElapsedTime(name: string | undefined): boolean {
    const style = this.styles.get(`table-cell ${name}`);
    const parent = style && this.styles.get(`table-cell ${attributeOf(style, "parent-style-name")}`);
    const format =
      (style && attributeOf(style, "data-style-name")) ?? (parent && attributeOf(parent, "data-style-name"));
    return format !== undefined && this.elapsed.has(format);
  }
}
