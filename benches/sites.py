"""`core docs build` beside Hugo and Material for MkDocs, and on ten times the pages."""

import itertools
import random
import shutil
import statistics
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from harness import CORE, PROJECT, SCRATCH, Result, environment, output, peak_megabytes

PAGES_IN_A_REPOSITORY = 100
FOLDERS = ["guides", "reference", "concepts", "operations", "internals"]
SAMPLES = [
    'go\nfunc {0}(ctx context.Context, id string) (*Order, error) {{\n\t// {1}\n\torder, err := store.Find(ctx, "{0}", id)\n'
    '\tif err != nil {{\n\t\treturn nil, fmt.Errorf("find %s: %w", id, err)\n\t}}\n\treturn order, nil\n}}',
    "yaml\n{0}:\n  # {1}\n  enabled: true\n  retries: 3\n  hosts: [one, two]",
    'sh\n# {1}\nexport TOKEN="$(cat token)"\ncurl --fail -H "Authorization: $TOKEN" localhost/{0} | jq .',
    'python\ndef {0}(orders: list[Order]) -> int:\n    """{1}"""\n    return sum(order.total for order in orders if order.paid)',
]
# A page with its breadcrumbs, contents and neighbours, and no tree or search index: less than core writes.
HUGO_PAGE = """<!doctype html><title>{{ .Title }}</title>
<nav>{{ range .Ancestors.Reverse }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}</nav>
{{ .TableOfContents }}<main>{{ .Content }}{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}</main>
{{ with .PrevInSection }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ with .NextInSection }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}"""
# Pruning is Material's own remedy for large sites.
MATERIAL = """site_name: Bench
theme: {name: material, font: false, features: [navigation.prune, navigation.indexes]}
markdown_extensions: [admonition, tables, pymdownx.highlight, pymdownx.superfences]
"""


class Author:
    """Draws on the manual's words as often as it uses them, and on a long tail of names."""

    def __init__(self) -> None:
        self.random = random.Random(1)
        manual = (word for page in sorted((PROJECT / "docs").glob("*.md")) for word in page.read_text().split())
        self.words = [word.lower() for word in manual if word.isalpha() and word.isascii()]

    def phrase(self, count: int) -> str:
        return " ".join(self.random.choices(self.words, k=count)).capitalize()

    def name(self) -> str:
        return f"{self.random.choice(self.words)}_{self.random.choice(self.words)}{int(self.random.paretovariate(0.4))}"

    def paragraph(self) -> str:
        link = f"../{self.random.choice(FOLDERS)}/page-{self.random.randrange(PAGES_IN_A_REPOSITORY // len(FOLDERS))}.md"
        return f"{self.phrase(18)} `{self.name()}`. {self.phrase(14)} [{self.phrase(2)}]({link}). **{self.phrase(2)}** {self.phrase(16)}."

    def page(self) -> str:
        parts = [f"# {self.phrase(3)}", self.paragraph()]
        for number in range(self.random.randint(3, 8)):
            code = f"```{self.random.choice(SAMPLES).format(self.name(), self.phrase(6))}\n```"
            table = "| Name | Meaning |\n|---|---|\n" + "\n".join(f"| `{self.name()}` | {self.phrase(8)} |" for _ in range(5))
            items = "\n".join(f"- {self.phrase(10)}" for _ in range(4))
            parts += [f"## {self.phrase(3)}", self.paragraph(), [code, table, code, items, f"!!! note\n\n    {self.phrase(20)}"][number % 5]]
        return "\n\n".join(parts) + "\n"


def workspace(pages: int) -> Path:
    root, author = SCRATCH / f"docs-{pages}", Author()
    shutil.rmtree(root, ignore_errors=True)
    for number in range(pages // PAGES_IN_A_REPOSITORY):
        repository = root / f"service-{number}"
        for folder, page in itertools.product(FOLDERS, range(PAGES_IN_A_REPOSITORY // len(FOLDERS))):
            (repository / "docs" / folder).mkdir(parents=True, exist_ok=True)
            (repository / "docs" / folder / f"page-{page}.md").write_text(author.page())
        output(repository, ["git", "init", "--quiet", "--template="])
        output(repository, ["git", "remote", "add", "origin", f"git@forge.example:acme/{repository.name}.git"])
    return root


def seconds(directory: Path, command: list[str], built: str, pages: int) -> float:
    """From an empty output folder."""
    shutil.rmtree(directory / built, ignore_errors=True)
    started = time.perf_counter()
    subprocess.run(command, cwd=directory, env=environment(), check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    elapsed = time.perf_counter() - started
    assert sum(1 for _ in (directory / built).rglob("*.html")) >= pages, command
    return elapsed


def megabytes(folder: Path, pattern: str = "*") -> float:
    return sum(file.stat().st_size for file in folder.rglob(pattern) if file.is_file()) / 1e6


def run() -> Iterator[Result]:
    small, large, build = workspace(2_000), workspace(20_000), [CORE, "docs", "build"]
    sources, peers = megabytes(small, "*.md"), small / "docs-site"
    output(small, [CORE, "docs", "check"])
    for target in ("hugo", "zensical"):
        output(small, [CORE, "docs", "sync", "--target", target])
    (peers / "layouts/_default").mkdir(parents=True)
    for kind in ("single", "list"):
        (peers / f"layouts/_default/{kind}.html").write_text(HUGO_PAGE)
    (peers / "config.toml").write_text("disableKinds = ['taxonomy', 'term', 'RSS']\nmarkup.highlight.noClasses = false\n")
    (peers / "mkdocs.yml").write_text(MATERIAL)

    runs = [(small, build, "dist", 2_000), (peers, ["hugo"], "public", 2_000), (large, build, "dist", 20_000)]
    ours, hugo, tenfold = (statistics.median(times) for times in zip(*[[seconds(*run) for run in runs] for _ in range(5)]))
    material = seconds(peers, ["mkdocs", "build"], "site", 2_000)
    subject = f"docs build, 2,000 pages ({sources:.0f} MB)"
    yield Result(f"{subject}, beside Hugo", f"{ours * 1000:.0f} ms against {hugo:.1f} s: {hugo / ours:.1f} times as fast", "faster", ours < hugo)
    measured = f"{ours * 1000:.0f} ms against {material:.0f} s: {material / ours:.0f} times as fast"
    yield Result(f"{subject}, beside Material for MkDocs", measured, "20 times", material / ours >= 20)
    yield Result("docs build, 20,000 pages", f"{tenfold:.1f} s: {tenfold / ours:.1f} times the time of 2,000", "at most 12", tenfold / ours <= 12)
    size, tenfold_size = megabytes(small / "dist"), megabytes(large / "dist")
    measured = f"{tenfold_size:.0f} MB: {tenfold_size / size:.1f} times the {size:.0f} MB of 2,000, where Material writes {megabytes(peers / 'site'):.0f} MB"
    yield Result("docs build, 20,000 pages, output", measured, "at most 12", tenfold_size / size <= 12)
    yield Result("docs build, 20,000 pages, memory", f"{peak_megabytes(large, build):.0f} MB", "", None)
    shutil.rmtree(large)
