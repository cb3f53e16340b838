- &marker
  id: todo-001
  title: TODO marker
  severity: info
  languages: [cpp, dockerfile, go, js, php, python, rust, shell, ts, yaml]
  tags: [todo]
  detection: regex
  scope: comment
  pattern: '\bTODO\b'
  fix: Do it, or move it to the issue tracker
  example_bad: "// TODO: retry on a timeout"
  example_good: 'label = "TODO"'

- <<: *marker
  id: todo-002
  title: Marker of a known fault
  severity: low
  pattern: '(?:^|[\s/#*])(?P<match>FIXME|HACK|XXX)(?:[\s:(!]|$)'
  example_bad: "// FIXME: loses the last line"
  example_good: "// The format is 0xXXX"

- id: text-001
  title: Unresolved merge conflict
  severity: high
  languages: [cpp, dockerfile, go, js, json, php, python, rust, shell, ts, yaml]
  tags: [correctness]
  detection: regex
  pattern: '^<<<<<<< \S'
  requires: '(?m)^>>>>>>> \S'
  skip_tests: true
  fix: Finish the merge, and remove its markers
  example_bad: "<<<<<<< HEAD\na = 1\n=======\na = 2\n>>>>>>> topic\n"
  example_good: a = b << 7

- id: text-002
  title: Hidden character that reorders the text
  severity: high
  languages: [cpp, dockerfile, go, js, php, python, rust, shell, ts]
  tags: [security]
  detection: regex
  pattern: '\x{202A}|\x{202B}|\x{202D}|\x{202E}|\x{2066}|\x{2067}|\x{2068}'
  skip_tests: true
  fix: Write it as an escape, so that a reviewer sees the code that the compiler does
  example_bad: "role = \"user\u202e\""
  example_good: 'mark = "\u202e"'
