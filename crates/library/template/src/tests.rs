//! What the differential suite cannot show: limits, places in errors, and that nothing panics.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use core_i18n::Diagnostic;
use core_io::TextFile;
use core_kernel::Cancellation;

use crate::{Controller, Error, Templar, Value, Variables, yaml};

const VARIABLES: &str = "
word: hello
numbers: [3, 1, 2]
table: {a: 1, b: {c: [x]}}
day: 2024-02-29 01:02:03
partly: {good: '{{ word }}', bad: '{{ absent }}'}
ping: '{{ pong }}'
pong: '{{ ping }}'
nest: ['{{ nest }}']
";

struct Sample(Value);

impl Variables for Sample {
    fn get(&self, name: &str) -> Result<Option<Value>, Diagnostic> {
        Ok(self.0.get(name).cloned())
    }

    fn names(&self) -> Vec<String> {
        self.0.as_map().unwrap().entries.keys().map(ToString::to_string).collect()
    }
}

/// Every file holds its own name.
#[derive(Default)]
struct Machine {
    cancellation: Cancellation,
    warnings: Mutex<Vec<String>>,
}

impl Controller for Machine {
    fn find_file(&self, _: &str, _: &str) -> Option<PathBuf> {
        None
    }

    fn search_path(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    fn read_file(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        Ok(path.to_str().unwrap().into())
    }

    fn decrypt(&self, vault: &str, _: Option<&str>) -> Result<Vec<u8>, Diagnostic> {
        Ok(vault.into())
    }

    fn encrypt(&self, _: &[u8], _: &str, _: Option<&str>, _: Option<&[u8]>) -> Result<String, Diagnostic> {
        Ok(String::new())
    }

    fn warn(&self, warning: Diagnostic) {
        self.warnings.lock().unwrap().push(warning.to_string());
    }

    fn cancellation(&self) -> &Cancellation {
        &self.cancellation
    }
}

fn templar() -> (Templar, Arc<Machine>) {
    let file = TextFile::decode("vars.yml", VARIABLES.as_bytes()).unwrap();
    let machine = Arc::new(Machine::default());
    (Templar::new(Arc::new(Sample(yaml::load(&file, &mut Vec::new()).unwrap())), machine.clone()), machine)
}

fn render(text: &str) -> Result<Value, Error> {
    templar().0.evaluate(&Value::source(text, None))
}

#[test]
fn one_expression_keeps_its_type_good() {
    assert_eq!(format!("{:?}", render("{{ numbers | sort }}").unwrap()), "[1, 2, 3]");
    assert_eq!(format!("{:?}", render("{{ partly.good }} {{ numbers }}").unwrap()), "'hello [3, 1, 2]'");
}

#[test]
fn data_is_never_a_template_or_a_condition_good() {
    let (templar, data) = (templar().0, Value::from("{{ word }}"));
    assert_eq!(templar.evaluate(&data).unwrap(), data);
    assert!(templar.condition(&"true".into()).is_err());
}

#[test]
fn an_item_that_the_author_wrote_can_be_a_condition_good() {
    let (templar, items) =
        (templar().0, Value::from(vec![Value::source("1 < 2", None), Value::source("{{ '1 < 2' }}", None)]));
    let items = templar.evaluate_with_trust(&items).unwrap();
    assert!(templar.condition(&items.as_list().unwrap()[0]).unwrap());
    assert!(templar.condition(&items.as_list().unwrap()[1]).is_err());
}

#[test]
fn a_condition_that_is_no_boolean_warns_good() {
    let (templar, machine) = templar();
    assert!(templar.condition(&Value::source("word", None)).unwrap());
    assert!(machine.warnings.lock().unwrap()[0].contains("not a boolean"));
}

#[test]
fn an_error_names_the_innermost_place_bad() {
    let error = render("{{ partly | to_json }}").unwrap_err();
    assert_eq!((error.to_string().as_str(), error.is_undefined), ("vars.yml:6:35: `absent` is undefined", true));
    assert_eq!(render("{{ ping }}").unwrap_err().to_string(), "vars.yml:7:7: this value is defined by way of itself");
    let error = templar().0.render_file(Path::new("a\n\n{{ 1 | first }}"), &serde_json::Map::new()).unwrap_err();
    assert!(error.to_string().ends_with(":3:1: `first` failed: expected list, not int"), "{error}");
}

#[test]
fn a_cancelled_run_stops_a_loop_bad() {
    let (templar, machine) = templar();
    machine.cancellation.cancel();
    let error = templar.evaluate(&Value::source("{% for a in numbers %}{% endfor %}", None)).unwrap_err();
    assert_eq!(error.diagnostic.fault(), core_i18n::Fault::Interrupted);
}

#[test]
fn runaway_templates_are_errors_ugly() {
    let own_member = "{% set l = [] | list %}{% set _ = l.append(l) %}";
    let runaways = [
        "{{ nest }}".to_owned(),
        "{{ nest | string }}".to_owned(),
        "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}".to_owned(),
        "{% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}".to_owned(),
        "{% set n = namespace(l=[]) %}{% for a in range(99999) %}{% set n.l = [n.l] %}{% endfor %}{{ n.l }}".to_owned(),
        "{{ 'a' * 10 ** 12 }}".to_owned(),
        "{{ range(10 ** 12) | list }}".to_owned(),
        "{{ 9 ** 9 ** 9 }}".to_owned(),
        "{{ '%9999999999d' % 1 }}".to_owned(),
        format!("{own_member}{{{{ l == l }}}}"),
        format!("{own_member}{{{{ l | flatten }}}}"),
        format!("{own_member}{{{{ l | to_json }}}}"),
        format!("{{{{ {}1 }}}}", "not ".repeat(100_000)),
        format!("{{{{ 1{} }}}}", " + 1".repeat(100_000)),
        format!("{{{{ a{} }}}}", "(1, 1)".repeat(100_000)),
        format!("{{{{ {} }}}}", "[".repeat(100_000)),
        format!("{{% for {}a in b %}}", "(".repeat(100_000)),
        format!("{{% if a %}}{}{{% endif %}}", "{% elif a %}".repeat(100_000)),
    ];
    let check = move || {
        for text in runaways {
            let error = render(&text).unwrap_err().to_string();
            assert!(error.contains("too deeply") || error.contains("too large"), "{text:.60}: {error}");
        }
    };
    std::thread::Builder::new().stack_size(8 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn random_expressions_never_panic_ugly() {
    let values: Vec<_> =
        "0;1;-1;2;-9223372036854775808;9223372036854775807;2**126;1.5;1e308;none;true;'';'ä€';'a b';'%s';\
        '%5.*é';'{:ä^5}';'{0[';'(a)|[';'\\1';'1.0';'/';'%Y%é';[];[[1],'a'];{};word;numbers;table;day;partly;absent;omit"
            .split(';')
            .collect();
    let steps: Vec<_> = "+;-;*;/;//;%;**;~;<;in;.split;.rsplit;.center;.zfill;.find;.format;.insert;.pop;.index;.replace;\
        .expandtabs;.strftime;.isoformat;.update;|int;|round;|batch;|slice;|indent;|truncate;|wordwrap;|comment;|format;|random;\
        |regex_replace;|regex_search;|regex_findall;|combine;|flatten;|union;|symmetric_difference;|sort;|groupby;|product;\
        |combinations;|permutations;|to_yaml;|to_nice_yaml;|to_nice_json;|from_yaml;|b64decode;|urlsplit;|urldecode;|relpath;\
        |splitext;|strftime;|to_datetime;|human_readable;|human_to_bytes;|filesizeformat;|subelements;|pprint;|abs; is version"
        .split(';')
        .collect();
    let (templar, mut random, mut successes) = (templar().0, fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let [subject, first, second] = [(); 3].map(|()| *random.choice(&values).unwrap());
        let arguments = [first, second][..random.usize(..3)].join(", ");
        let text = match random.choice(&steps).unwrap() {
            _ if random.usize(..30) == 0 => format!("({subject})[{first}::{second}]"),
            step => format!("({subject}) {step} ({arguments})"),
        };
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| templar.expression(&text)));
        successes += usize::from(outcome.unwrap_or_else(|_| panic!("{text}")).is_ok());
    }
    assert!((1000..15_000).contains(&successes), "{successes}");
}
