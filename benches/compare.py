"""Runs the named benchmarks, or all, and prints the table of docs/performance.md."""

import sys

import batch
import daemons
import limits
import lint
import playbooks
import qa
import serving
import shipping
import sites
import startup
import status

BENCHMARKS = {
    "startup": startup.run,
    "status": status.run,
    "fetch": batch.fetch,
    "exec": batch.execute,
    "daemons": daemons.run,
    "lint": lint.run,
    "qa": qa.run,
    "build": shipping.build,
    "changelog": shipping.changelog,
    "playbook": playbooks.converged,
    "hosts": playbooks.scale,
    "docs": sites.run,
    "serve": serving.run,
    "limits": limits.run,
}


def main(names: list[str]) -> int:
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"unknown benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
    print("| Benchmark | Measured | Target |\n|---|---|---|")
    missed = False
    for name in names or BENCHMARKS:
        for result in BENCHMARKS[name]():
            verdict = {True: ": met", False: ": **missed**", None: ""}[result.met]
            print(f"| {result.subject} | {result.measured} | {result.target}{verdict} |", flush=True)
            missed |= result.met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
