import type { Limits, Problem } from "@fairdim/model/internal";
import { EngineHost } from "./engine-host.js";

/** What a worker offers: a host for each handle that has a seat on it. */
export class HostTable {
  readonly hosts: Record<string, EngineHost> = {};

  open(seat: string, problem: Problem, limits: Limits): void {
    this.hosts[seat] = new EngineHost();
    this.hosts[seat].load(problem, limits);
  }

  close(seat: string): void {
    delete this.hosts[seat];
  }
}
