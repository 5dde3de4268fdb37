// The seeded articles in a git repository, with a tag for each old version.
import { execFileSync } from "node:child_process";
import type { Generator } from "./generators.js";
import { MadeSite } from "./site.js";

export class VersionedSite extends MadeSite {
  private readonly oldNames: string[];

  constructor(parent: string, generator: Generator, pages: number, versions: number) {
    super(parent, generator, pages, true);
    this.oldNames = Array.from({ length: versions - 1 }, (_, index) => `v${index + 1}`);
    this.git("init", "-q");
    for (const name of this.oldNames) {
      this.write("content/release.md", `# Release ${name}\n`);
      this.git("add", ".");
      this.git("commit", "-qm", name);
      this.git("tag", name);
    }
    const old = this.oldNames.map((name) => ({ name, rev: name }));
    this.write("ssg.config.json", JSON.stringify({ versions: [{ name: "new" }, ...old] }));
  }

  protected override verifyPages(): void {
    super.verifyPages();
    const missing = this.oldNames.find((name) => !this.read(`dist/${name}/release.html`).includes(`Release ${name}`));
    if (missing) throw new Error(`ssg did not build the version ${missing}`);
  }

  private git(...args: string[]): void {
    execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.org", ...args], { cwd: this.root });
  }
}
