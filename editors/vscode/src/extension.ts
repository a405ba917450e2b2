// Starts `rsxc lsp` for .rsx and .rsxt files, and for .rs files too if the user has chosen that.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { commands, ExtensionContext, extensions, window, workspace } from "vscode";
import { LanguageClient, LanguageClientOptions } from "vscode-languageclient/node";

const ANALYZER_EXTENSION: string = "rust-lang.rust-analyzer";
const ANALYZER_SECTION: string = "rust-analyzer";

let client: LanguageClient | undefined;
/** Restarts wait for each other, so that two servers never run at once. */
let restarting: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("rsx.restartServer", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("rsx") && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return restarting.then(stop);
}

function restart(): Promise<void> {
  restarting = restarting.then(stop).then(start);
  return restarting;
}

async function start(): Promise<void> {
  // rust-analyzer runs the project's build scripts.
  if (!workspace.isTrusted) return;

  const command = setting("path") || "rsxc";
  const analyzer = setting("rustAnalyzer") || process.env.RSX_RUST_ANALYZER || shippedAnalyzer();
  const env = analyzer ? { ...process.env, RSX_RUST_ANALYZER: analyzer } : process.env;
  const servesRust = workspace.getConfiguration("rsx").get<boolean>("serveRust") === true;
  const languages = servesRust ? ["rsx", "rsxt", "rust"] : ["rsx", "rsxt"];
  const options: LanguageClientOptions = { documentSelector: languages.map((language) => ({ scheme: "file", language })) };
  if (servesRust) {
    options.initializationOptions = () => workspace.getConfiguration().get<object>(ANALYZER_SECTION) ?? {};
    options.synchronize = { configurationSection: ANALYZER_SECTION };
    warnOfSecondServer();
  }
  client = new LanguageClient("rsx", { command, args: servesRust ? ["lsp", "--rust"] : ["lsp"], options: { env } }, options);
  try {
    await client.start();
  } catch (error) {
    window.showErrorMessage(`Could not start "${command} lsp" (${error}). Install rsxc, or set "rsx.path".`);
  }
}

async function stop(): Promise<void> {
  // This fails for a server that never started or has died, which needs no stopping.
  await client?.dispose().catch(() => {});
  client = undefined;
}

function warnOfSecondServer(): void {
  if (extensions.getExtension(ANALYZER_EXTENSION)) {
    window.showWarningMessage('With "rsx.serveRust", disable the rust-analyzer extension for this workspace, or .rs files get every answer twice.');
  }
}

function setting(name: string): string | undefined {
  return workspace.getConfiguration("rsx").get<string>(name);
}

/** Most users of VS Code have rust-analyzer only inside its extension, and not on PATH. */
function shippedAnalyzer(): string | undefined {
  const folder = extensions.getExtension(ANALYZER_EXTENSION)?.extensionPath;
  const name = process.platform === "win32" ? "rust-analyzer.exe" : "rust-analyzer";
  const program = folder && join(folder, "server", name);
  return program && existsSync(program) ? program : undefined;
}
