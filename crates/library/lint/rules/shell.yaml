- id: sh-sec-001
  title: Download piped into a shell
  severity: medium
  languages: [shell]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:curl|wget)\b[^|]*\|\s*(?:sudo (?:-\w+ )*)?(?:ba|z)?sh\b'
  fix: Save it, check its hash, then run it
  example_bad: curl -fsSL https://example.org/install | sh
  example_good: curl -fsSL https://example.org/install | sha256sum

- id: sh-sec-002
  title: TLS certificate check switched off
  severity: high
  languages: [shell]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bcurl\b[^|;&]* (?:-[a-zA-Z]*k[a-zA-Z]*|--insecure)(?:\s|$)|\bwget\b[^|;&]* --no-check-certificate'
  skip_tests: true
  fix: Give the server's authority with --cacert
  example_bad: curl -sk https://example.org/release
  example_good: curl --cacert company.pem https://example.org/release

- id: sh-sec-003
  title: File that anyone may write
  severity: medium
  languages: [shell]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bchmod (?:-\w+ )*(?:0?777|0?666|[ao]\+r?wx?)\s'
  skip_tests: true
  fix: Give write permission only to the owner
  example_bad: chmod -R 777 storage
  example_good: chmod -R 755 storage

- id: sh-sec-004
  title: Argument evaluated as code
  severity: medium
  languages: [shell]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[\s;&|(])(?P<match>eval) +"?\$\{?[1-9@*]'
  skip_tests: true
  fix: Run "$@" itself, without eval
  example_bad: eval "$1"
  example_good: '"$@"'

- id: sh-sec-005
  title: SSH host key check switched off
  severity: medium
  languages: [shell]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:ssh|scp|sftp|rsync)\b.*StrictHostKeyChecking[= ]no\b'
  skip_tests: true
  fix: Put the key in known_hosts, or use accept-new
  example_bad: ssh -o StrictHostKeyChecking=no deploy@web uptime
  example_good: ssh -o StrictHostKeyChecking=accept-new deploy@web uptime

- id: sh-cor-001
  title: Deletion from the root if a variable is empty
  severity: high
  languages: [shell]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\brm +-\w*[rR]\w* +(?:-\S+ +)*"?\$\{?\w+\}?"?/(?:"?\*|"?\s*$)'
  fix: Write ${NAME:?}, which stops the script if it is empty
  example_bad: rm -rf "$BUILD"/*
  example_good: rm -rf "${BUILD:?}"/*

- id: sh-cor-002
  title: Change of folder that may fail unnoticed
  severity: low
  languages: [shell]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*(?P<match>cd) +[^|&;]+$'
  unless: '\bset +-\w*e|errexit|^#![^\n]* -\w*e'
  fix: Add `|| exit`, or `set -e`
  example_bad: |
    cd "$release"
    rm -f *.log
  example_good: |
    cd "$release" || exit
    rm -f *.log

- id: sh-cor-003
  title: Loop over the output of ls
  severity: low
  languages: [shell]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bfor \w+ in (?:\$\(|`)ls\b'
  fix: Loop over a glob, which keeps names with spaces whole
  example_bad: for file in $(ls *.log); do gzip "$file"; done
  example_good: for file in *.log; do gzip "$file"; done

- id: sh-mod-001
  title: Obsolescent grep name
  severity: info
  languages: [shell]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '(?:^|[;&|(`]|(?:^|[\s;])(?:if|elif|then|else|do|while|until|!)\s)\s*(?P<match>egrep) +[^\s|)]'
  replace: 'grep -E'
  fix: Use grep -E
  example_bad: egrep "a|b" log
  example_good:
    - grep -E "a|b" log
    - for tool in awk egrep sed; do which egrep "$tool"; done
