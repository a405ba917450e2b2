// Reads the data packages. Only names are taken from them, never descriptions.

import { createRequire } from "node:module";
import type { ElementSpec, SpecDefs } from "@markuplint/ml-spec";
import type { CompatData, Identifier } from "@mdn/browser-compat-data" with { "resolution-mode": "require" };
import { html, svg } from "property-information";

export interface Attribute {
  name: string;
  /** Obsolete, experimental or one browser's own. */
  isRare: boolean;
  values: string[];
}

export interface Element {
  name: string;
  isRare: boolean;
  attributes: Attribute[];
}

export interface Language {
  globals: Attribute[];
  elements: Element[];
}

interface Status {
  obsolete?: unknown;
  deprecated?: boolean;
  nonStandard?: boolean;
}

/** The part of VS Code's custom data that is read here. The package has no types. */
interface CustomData {
  valueSets: { name: string; values: { name: string }[] }[];
}

const require = createRequire(import.meta.url);
const markuplint: { def: SpecDefs; specs: ElementSpec[] } = require("@markuplint/html-spec");
const compat: CompatData = require("@mdn/browser-compat-data");
const vscode: CustomData = require("@vscode/web-custom-data/data/browsers.html-data.json");
const aria = markuplint.def["#aria"]["1.3"];
const groups = markuplint.def["#globalAttrs"];

/** The link types of the HTML standard that the compatibility data has no entry for. */
const LINK_TYPES = {
  anchor: "alternate author bookmark external help license me next nofollow opener prev privacy-policy search tag terms-of-service",
  link: "alternate author canonical help license me next pingback prev privacy-policy search stylesheet terms-of-service",
};

/** The autofill tokens of the HTML standard that VS Code's data lacks. */
const NEW_AUTOFILL = ["one-time-code", "webauthn"];

/** The presentation attributes whose keywords are all in the compatibility data, under the CSS property. */
const CSS_KEYWORDS = ["clip-rule", "fill-rule", "stroke-linecap", "stroke-linejoin", "text-anchor"];

/** SVG counts these as presentation attributes, but each belongs to a few elements. */
const GEOMETRY = "cx cy d gradientTransform height patternTransform r rx ry width x y".split(" ");

/** The names under a feature. One with a `_` stands for a behaviour, and is not a name. */
function features(parent: Identifier): string[] {
  return Object.keys(parent).filter((name) => !name.includes("_"));
}

function isRare(status: Status): boolean {
  return Boolean(status.obsolete || status.deprecated || status.nonStandard);
}

function isRareFeature(feature: Identifier): boolean {
  const status = feature.__compat?.status;
  return !status || status.deprecated || status.experimental || !status.standard_track;
}

function fromFeatures(parent: Identifier): Attribute[] {
  return features(parent).map((name) => ({ name, isRare: isRareFeature(parent[name]), values: [] }));
}

function valueSet(name: string): string[] {
  const set = vscode.valueSets.find((set) => set.name === name);
  if (!set) throw new Error(`VS Code's data has no value set "${name}"`);
  return set.values.map((value) => value.name);
}

/** The keywords in one of markuplint's types, which may be a union or a list of tokens. */
function keywords(type: unknown): string[] {
  if (Array.isArray(type)) return type.flatMap(keywords);
  if (typeof type !== "object" || type === null) return [];
  if ("enum" in type && Array.isArray(type.enum)) return type.enum;
  return "token" in type ? keywords(type.token) : [];
}

/** The values that markuplint checks by code, and so does not list. */
function unlistedValues(element: string, attribute: string): string[] {
  const elements = compat.html.elements;
  if (CSS_KEYWORDS.includes(attribute)) return features(compat.css.properties[attribute]);
  if (attribute === "target" || attribute === "formtarget") return valueSet("target");
  if (attribute === "autocomplete" && element !== "form") return [...valueSet("inputautocomplete"), ...NEW_AUTOFILL];
  if (attribute === "sandbox") return features(elements.iframe.sandbox);
  if (attribute === "name" && element === "meta") return [...valueSet("metanames"), ...features(elements.meta.name)];
  if (attribute === "type" && element === "script") return features(elements.script.type);
  if (attribute === "rel" && element === "link") return [...LINK_TYPES.link.split(" "), ...features(elements.link.rel)];
  if (attribute === "rel") return [...LINK_TYPES.anchor.split(" "), ...features(elements.a.rel)];
  return [];
}

function fromSpec(element: string, name: string, spec: Status & { type?: unknown }): Attribute {
  return { name, isRare: isRare(spec), values: [...keywords(spec.type), ...unlistedValues(element, name)] };
}

function group(name: string): Attribute[] {
  return Object.entries(groups[name]).map(([attribute, spec]) => fromSpec("", attribute, spec));
}

function language(isSvg: boolean, globals: Attribute[]): Language {
  const specs = markuplint.specs.filter((spec) => spec.name.startsWith("svg:") === isSvg && spec.name !== "math");
  const elements = specs.map((spec) => {
    const name = spec.name.replace("svg:", "");
    const attributes: Record<string, Status & { type?: unknown }> = {};
    for (const [groupName, taken] of Object.entries(spec.globalAttrs ?? {})) {
      if (["#ARIAAttrs", "#GlobalEventAttrs", "#HTMLGlobalAttrs"].includes(groupName) || !taken) continue;
      for (const attribute of Array.isArray(taken) ? taken : Object.keys(groups[groupName])) {
        const isGlobal = groupName === "#SVGPresentationAttrs" && !GEOMETRY.includes(attribute);
        if (!isGlobal && groupName !== "#SVGCoreAttrs") attributes[attribute] = groups[groupName][attribute] ?? {};
      }
    }
    for (const [attribute, own] of Object.entries(spec.attributes)) {
      attributes[attribute] = { ...attributes[attribute], ...own };
    }
    const own = Object.entries(attributes).map(([attribute, spec]) => fromSpec(name, attribute, spec));
    return { name, isRare: isRare(spec) || (isSvg && !(name in compat.svg.elements)), attributes: own };
  });
  return { globals, elements };
}

function ariaAttribute(property: (typeof aria.props)[number]): Attribute {
  const types = [property.value, ...(property.conditionalValue ?? []).map((other) => other.value)];
  const words = types.flatMap((type) => {
    if (type === "tristate") return ["true", "false", "mixed"];
    return type.startsWith("true/false") ? type.split("/") : [];
  });
  const values = [...words, ...property.enum.flatMap((value) => value.split(" "))];
  return { name: property.name, isRare: isRare(property), values };
}

function role(): Attribute {
  const roles = [...aria.roles, ...aria.graphicsRoles].filter((role) => !role.isAbstract).map((role) => role.name);
  return { name: "role", isRare: false, values: [...roles, ...valueSet("roles")] };
}

function handlers(): Attribute[] {
  const events = Object.entries(compat.api.Element).filter(([name]) => /^(pointer|touch)[a-z]+_event$/.test(name));
  const pointers = events.map(([name]) => ({ name: `on${name.replace("_event", "")}`, isRare: false, values: [] }));
  return [...group("#GlobalEventAttrs"), ...pointers];
}

export const HTML = language(false, [...group("#HTMLGlobalAttrs"), ...fromFeatures(compat.html.global_attributes)]);

export const SVG = language(true, [
  ...group("#SVGCoreAttrs"),
  ...group("#SVGPresentationAttrs").filter((attribute) => !GEOMETRY.includes(attribute.name)),
  { name: "xmlns:xlink", isRare: true, values: [] },
]);

export const MATHML: Language = {
  globals: [
    ...group("#HTMLGlobalAttrs").filter(({ name }) => ["class", "dir", "id", "style", "tabindex", "xmlns"].includes(name)),
    ...fromFeatures(compat.mathml.global_attributes),
  ],
  elements: features(compat.mathml.elements).map((name) => {
    const feature = compat.mathml.elements[name];
    return { name, isRare: Boolean(feature.__compat?.status?.deprecated), attributes: fromFeatures(feature) };
  }),
};

/** What every element of the three languages takes. */
export const SHARED = [role(), ...aria.props.map(ariaAttribute), ...handlers()];

const properties = [html, svg].flatMap((schema) => Object.values(schema.property));

/** Every attribute that any of the packages knows, on whichever element. */
export const ALL_NAMES = [
  ...properties.map((property) => property.attribute),
  ...[compat.html, compat.svg].flatMap(({ elements }) => features(elements).flatMap((name) => features(elements[name]))),
  ...features(compat.svg.global_attributes),
  ...[compat.api.Element, compat.api.HTMLElement, compat.api.Window]
    .flatMap((api) => Object.keys(api).filter((name) => name.endsWith("_event")))
    .map((name) => `on${name.replace("_event", "")}`),
];

/** The attributes that React spells without their `-` or `:`. It keeps the `-` in `aria-*`. */
export const JOINED_IN_REACT = properties
  .map((property) => property.attribute)
  .filter((name) => /[-:]/.test(name) && !name.startsWith("aria-"));
