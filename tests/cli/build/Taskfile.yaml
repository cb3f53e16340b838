version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core build`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 2 '.error.message | test("nothing to build")' build
      mkdir .core
      echo 'build: {script: echo sold > "$OUTPUT_DIR/$NAME"}' >.core/build.yaml
      expect 0 '.dry_run and .packaged == ["work_linux_arm64.tar.gz", "CHECKSUMS.txt"]' build --targets linux/arm64 --package --dry-run
      expect 0 '[.artefacts[].kind] == ["binary", "archive", "checksums"] and .artefacts[0].size == 5' build --package
      expect 0 '.removed == 3' build clean
      echo 'build: {script: exit 1}' >.core/build.yaml
      expect 1 '.artefacts == [] and (.failures | length) == 1' build
