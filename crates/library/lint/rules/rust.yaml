- id: rs-sec-001
  title: TLS certificate check switched off
  severity: high
  languages: [rust]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\.danger_accept_invalid_(?:certs|hostnames)\(true\)|\.set_verify\(SslVerifyMode::NONE\)'
  skip_tests: true
  fix: Add the server's authority as a root certificate
  example_bad: let client = Client::builder().danger_accept_invalid_certs(true);
  example_good: let client = Client::builder().add_root_certificate(authority);

- id: rs-sec-002
  title: SQL built from a value
  severity: high
  languages: [rust]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:query|query_as|query_one|query_row|execute|prepare|sql_query)\((?P<query>.*)'
  from:
    query: '(?i)format!\(r?#?"\s*(?:select|insert|update|delete)\b[^"]*(?:[=<>]|like) ?[''%]*\{'
  skip_tests: true
  fix: Use a placeholder, and pass the value as a parameter
  example_bad: connection.execute(&format!("DELETE FROM users WHERE name = '{name}'"), []);
  example_good: connection.execute("DELETE FROM users WHERE name = ?1", [name]);

- id: rs-sec-003
  title: Shell command built from a value
  severity: high
  languages: [rust]
  tags: [security]
  detection: regex
  pattern: '"-c"(?:\)\s*\.arg\(|,\s*)&?format!\(|^\s*\.arg\(&?format!\('
  requires: 'Command::new\("(?:/bin/)?(?:ba)?sh"\)\s*\.args?\(&?\[?"-c"(?:\)\s*\.arg\(|,\s*)&?format!'
  exclude_pattern: '^\s*//'
  skip_tests: true
  fix: Run the program itself, with the value as an argument of its own
  example_bad: Command::new("sh").arg("-c").arg(format!("ping {host}"));
  example_good: Command::new("ping").arg(host);

- id: rs-sec-004
  title: File that anyone may write
  severity: medium
  languages: [rust]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:from_mode|set_mode)\(0o[67][67][67]\)'
  skip_tests: true
  fix: Give write permission only to the owner
  example_bad: set_permissions(path, Permissions::from_mode(0o777));
  example_good: set_permissions(path, Permissions::from_mode(0o755));

- id: rs-cor-001
  title: Uninitialised value
  severity: high
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bmem::uninitialized(?:::<[^(]*>)?\(\)|\blet .*\bMaybeUninit(?:::<[^(]*>)?::uninit\(\)\.assume_init\(\)'
  exclude_pattern: '\[(?:\w+::)*MaybeUninit'
  skip_tests: true
  fix: Use MaybeUninit; this is undefined behaviour for nearly every type
  example_bad: 'let buffer: [u8; 64] = unsafe { mem::uninitialized() };'
  example_good: let buffer = [0u8; 64];

- id: rs-cor-002
  title: Lock released as soon as it is taken
  severity: high
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\blet _ = [\w.]+\.lock\(\)(?:\.await|\.unwrap\(\)|\?)?;'
  skip_tests: true
  fix: Name the guard, as in `let _guard`; `_` drops it at once
  example_bad: let _ = state.lock().unwrap();
  example_good: let _guard = state.lock().unwrap();

- id: rs-cor-003
  title: Debugging macro left in
  severity: medium
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bdbg!\('
  skip_tests: true
  fix: Remove it
  example_bad: let total = dbg!(price * count);
  example_good: let total = price * count;

- id: rs-cor-004
  title: Unfinished code that panics
  severity: low
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\btodo!\('
  skip_tests: true
  fix: Write it, or return an error
  example_bad: fn refund() { todo!() }
  example_good: fn refund() { ledger::reverse() }

- id: rs-cor-005
  title: Pointer to a string that is already dropped
  severity: medium
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\blet \w+(?:: [^=]+)? = CString::new\([^;]*\)(?:\.unwrap\(\)|\?)\.as_ptr\(\);'
  fix: Keep the CString in a variable for as long as the pointer is used
  example_bad: let name = CString::new(text).unwrap().as_ptr();
  example_good: let name = CString::new(text).unwrap();

- id: rs-cor-006
  title: Unwrap outside a test
  severity: low
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\.unwrap\(\)'
  enabled: false
  skip_tests: true
  fix: Pass the error on with `?`, or say with expect why there is none
  example_bad: let port = text.parse::<u16>().unwrap();
  example_good: let port = text.parse::<u16>()?;

- id: rs-cor-007
  title: Unchecked change of type
  severity: low
  languages: [rust]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\btransmute(?:::<[^(]*>)?\('
  enabled: false
  skip_tests: true
  fix: Use a cast, from_bits or from_ne_bytes
  example_bad: 'let bits: u32 = unsafe { transmute(ratio) };'
  example_good: let bits = ratio.to_bits();

- id: rs-mod-001
  title: Deprecated try macro
  severity: info
  languages: [rust]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w#])(?P<match>try!)\('
  unless: 'macro_rules! try\b'
  fix: Use the ? operator
  example_bad: let file = try!(File::open(path));
  example_good: let file = File::open(path)?;

- id: rs-mod-002
  title: Static built by a macro
  severity: info
  languages: [rust]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\blazy_static! ?\{'
  fix: Use std::sync::LazyLock
  example_bad: 'lazy_static! { static ref NAMES: Vec<String> = load(); }'
  example_good: 'static NAMES: LazyLock<Vec<String>> = LazyLock::new(load);'

- id: rs-mod-003
  title: Limit of a number type written as a call
  severity: info
  languages: [rust]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\b([iu](?:8|16|32|64|128|size))::max_value\(\)'
  replace: '${1}::MAX'
  fix: Use the MAX constant
  example_bad: let limit = u32::max_value();
  example_good: let limit = u32::MAX;
