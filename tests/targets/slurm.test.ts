// A real one-node Slurm on loopback, with its own folder and ports.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, expect, it } from "vitest";
import { airbandit, CLI, scratchFolder } from "../support/cli.js";

const folder = scratchFolder();
const cwd = join(folder, "my study");
const env = { ...process.env, SLURM_CONF: join(folder, "slurm.conf"), PATH: `${process.env.PATH}:/usr/sbin` };
const daemons = [];
const run = (command, ...args) => spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 240_000 });
const logs = (from) =>
  readdirSync(from)
    .filter((file) => file.endsWith(".log"))
    .map((file) => readFileSync(join(from, file), "utf8"))
    .join("\n");

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

const configuration = ([controllerPort, nodePort]) => `
ClusterName=airbandit
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES State=UP
`;

beforeAll(async () => {
  for (const name of [cwd, join(folder, "state"), join(folder, "spool")]) mkdirSync(name);
  writeFileSync(env.SLURM_CONF, configuration(await freePorts(2)));
  for (const [command, ...args] of [
    ["slurmctld", "-D"],
    ["slurmd", "-D", "-N", "localhost"],
  ]) {
    const daemon = spawn(command, args, { cwd: folder, env, stdio: "ignore" });
    await once(daemon, "spawn");
    daemons.push({ daemon, exited: once(daemon, "exit") });
  }
  const deadline = Date.now() + 60_000;
  while (run("sinfo", "--noheader", "--format=%T").stdout.trim() !== "idle") {
    if (Date.now() > deadline) throw new Error(`Slurm did not come up:\n${logs(folder)}`);
    await setTimeout(250);
  }
});

afterAll(async () => {
  run("scancel", "--partition=test");
  for (const { daemon, exited } of daemons.toReversed()) {
    daemon.kill("SIGTERM");
    if ((await Promise.race([exited, setTimeout(10_000, "stuck", { ref: false })])) === "stuck") daemon.kill("SIGKILL");
  }
});

it("runs a study as a job array, whose merged result equals the local one", () => {
  const study = [
    "office",
    "--strategy",
    "adaptive,scan",
    "--set",
    "powersDbm=[0],[-10, 0]",
    "--slots",
    "300",
    "--runs",
    "2",
  ];
  const plan = airbandit(["sweep", ...study, "--out", "on cluster.csv", "--sbatch", "job.sh", "--shards", "3"], {
    cwd,
  });
  const [submit, merge] = plan.stdout.trim().split("\n");
  const typed = (line) => run("sh", "-c", `airbandit() { "$0" "${CLI}" "$@"; }; ${line}`, process.execPath);

  expect(typed(submit.replace("sbatch", "sbatch --array=1,3")).status, logs(cwd)).toBe(0);
  expect(typed(merge).stderr).toBe("error: shard 2 of 3 is missing\n");
  expect(typed(submit).status, logs(cwd)).toBe(0);
  expect(typed(merge).status).toBe(0);

  airbandit(["sweep", ...study, "--out", "local.csv"], { cwd });
  expect(readFileSync(join(cwd, "on cluster.csv"), "utf8")).toBe(readFileSync(join(cwd, "local.csv"), "utf8"));
});
