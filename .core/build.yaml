version: 1
project:
  name: core
  description: One fast binary for teams with many repositories
build:
  flags: [--locked]
archive:
  files: [README.md, docs]
