import { spawnSync } from "node:child_process";

/** Runs a program under a `ulimit -v` of so many GB. */
export function underLimit(gigabytes, words, options = {}) {
  const script = `ulimit -v ${Math.round(gigabytes * 2 ** 20)} && exec "$@"`;
  return spawnSync("sh", ["-c", script, "sh", ...words], { encoding: "utf8", ...options });
}
