// Runs the grammars with the engine that VS Code uses.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const { resolve } = createRequire(import.meta.url);

/** @type {Record<string, string>} */
const GRAMMARS = {
  "source.rsx": "../syntaxes/rsx.tmLanguage.json",
  "text.rsxt": "../syntaxes/rsxt.tmLanguage.json",
  "source.js": "tm-grammars/grammars/javascript.json",
  "source.css": "tm-grammars/grammars/css.json",
};

await oniguruma.loadWASM(readFileSync(resolve("vscode-oniguruma/release/onig.wasm")));

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    scope in GRAMMARS ? JSON.parse(readFileSync(resolve(GRAMMARS[scope]), "utf8")) : null,
});

/**
 * The scopes of each UTF-16 unit of `source`, outermost first, and whether every construct ended.
 * @param {string} source
 * @param {string} scope
 * @returns {Promise<{ scopes: string[][], closed: boolean }>}
 */
export async function tokenize(source, scope) {
  const grammar = await registry.loadGrammar(scope);
  if (!grammar) throw new Error(`no grammar for ${scope}`);
  const scopes = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (let column = 0; column <= line.length; column++) {
      scopes.push(tokens.find((token) => column < token.endIndex)?.scopes ?? []);
    }
    state = ruleStack;
  }
  return { scopes, closed: state.depth === 1 };
}
