import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { devDependencies } from "../../package.json";

const HAS_PACKAGED_BROWSER = process.platform === "linux" && process.arch === "x64";
/** The benchmarks run outside Jest, and time a browser as users have it. */
const IN_TEST = "loadPlaywright" in globalThis;
/** One process, as the package itself advises, and no top tier of the optimiser. */
const FOR_ONE_SHORT_VISIT = ["--single-process", "--no-zygote", "--js-flags=--max-opt=2"];

function installedBrowsers() {
  const { env, platform } = process;
  if (platform === "win32") {
    const programs = [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
      "Chromium/Application/chrome.exe",
    ];
    const roots = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(Boolean);
    return programs.flatMap((program) => roots.map((root) => path.join(root, program)));
  }
  if (platform === "darwin") {
    const roots = ["/Applications", `${env.HOME}/Applications`];
    return ["Google Chrome", "Microsoft Edge", "Chromium"].flatMap((name) =>
      roots.map((root) => `${root}/${name}.app/Contents/MacOS/${name}`),
    );
  }
  const names = ["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"];
  return names.flatMap((name) => env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
}

/** Test files run side by side, so each unpacks on its own and the first to finish wins. */
function unpackInto(folder) {
  const archives = path.join(path.dirname(require.resolve("@sparticuz/chromium")), "../../bin");
  const read = (name) => brotliDecompressSync(readFileSync(path.join(archives, `${name}.br`)));
  mkdirSync(path.dirname(folder), { recursive: true });
  const draft = mkdtempSync(folder);
  writeFileSync(path.join(draft, "chromium"), read("chromium"), { mode: 0o755 });
  for (const name of ["al2023", "fonts", "swiftshader"])
    execFileSync("tar", ["-x", "-C", draft], { input: read(`${name}.tar`) });
  const fonts = `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`;
  writeFileSync(path.join(draft, "fonts.conf"), fonts);
  try {
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
}

/** The Chromium of an npm package, with the libraries and the font that a bare Linux lacks. */
function packagedBrowser() {
  if (!HAS_PACKAGED_BROWSER) {
    throw new Error(
      "The browser tests need Chrome, Edge or Chromium. Install one, or set SORBSHEET_BROWSER to its path.",
    );
  }
  const folder = path.resolve(__dirname, `../../.cache/chromium-${devDependencies["@sparticuz/chromium"]}`);
  if (!existsSync(folder)) unpackInto(folder);
  const env = { ...process.env, LD_LIBRARY_PATH: path.join(folder, "lib"), FONTCONFIG_PATH: folder };
  return { executablePath: path.join(folder, "chromium"), env };
}

/**
 * SORBSHEET_BROWSER may name a program, or be "packaged". There is always a browser or an error, never a skip.
 * Tests prefer the packaged one: a desktop browser builds a window around each page, which takes longer than the pane.
 */
export async function launchBrowser() {
  const installed = IN_TEST && HAS_PACKAGED_BROWSER ? undefined : installedBrowsers().find(existsSync);
  const executablePath = process.env.SORBSHEET_BROWSER ?? installed ?? "packaged";
  const packaged = executablePath === "packaged";
  const { chromium } = IN_TEST ? globalThis.loadPlaywright() : await import("playwright-core");
  return chromium.launch({
    ...(packaged ? packagedBrowser() : { executablePath }),
    // Test machines have no graphics card, and emulating one is slow.
    args: ["--disable-gpu", ...(IN_TEST && packaged ? FOR_ONE_SHORT_VISIT : [])],
  });
}
