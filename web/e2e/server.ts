import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect } from "@playwright/test";
import { startOpenAlex } from "./openalex";

export const adminToken = "admin-token-for-the-browser-tests";

export type Server = Awaited<ReturnType<typeof startServer>>;

/** Starts the real binary with no library, so that it serves the sample. It can harvest only from a local fake. */
export async function startServer(settings: Record<string, string> = {}) {
  const data = await mkdtemp(join(tmpdir(), "readpath-web-"));
  const openAlex = await startOpenAlex();
  const binary = process.env.READPATH_BIN ?? join(import.meta.dirname, "../../bin/readpath");
  const child = spawn(binary, ["serve", "--data", data, "--addr", "127.0.0.1:0"], {
    // Nothing is inherited: the developer's own READPATH_ variables may name a real database.
    env: {
      HOME: data,
      READPATH_ADMIN_TOKEN: adminToken,
      READPATH_OPENALEX_URL: openAlex.url,
      READPATH_REQUEST_TIMEOUT: "60s",
      ...settings,
    },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");

  const url = await new Promise<string>((resolve, reject) => {
    const log: string[] = [];
    createInterface(child.stderr).on("line", (line) => {
      log.push(line);
      const address = /"url":"([^"]+)"/.exec(line)?.[1];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error(`readpath did not start:\n${log.join("\n")}`)), reject);
  });
  await expect.poll(async () => (await fetch(`${url}/readyz`)).status, { timeout: 120_000 }).toBe(200);

  async function stop() {
    openAlex.stop();
    child.kill("SIGKILL");
    await exited;
    await rm(data, { recursive: true, force: true });
  }
  return { url, openAlex, stop };
}
