use std::sync::mpsc;

use super::*;

/// Only keeps a broken test from hanging.
const LONG: Duration = Duration::from_secs(60);

fn filled(groups: &[&str]) -> Store {
    let store = Store::in_memory().unwrap();
    groups.iter().for_each(|group| store.set(group, "key", "value", None).unwrap());
    store
}

fn groups(store: &Store) -> Vec<String> {
    store.read(|view| view.groups("")).unwrap().into_iter().map(|(name, _)| name).collect()
}

#[test]
fn what_has_expired_is_hidden_at_once_and_purged_later_good() {
    let store = filled(&[]);
    for (key, time) in
        [("gone", Some(Duration::ZERO)), ("kept", Some(Duration::MAX)), ("renewed", Some(LONG)), ("renewed", None)]
    {
        store.set("group", key, "value", time).unwrap();
    }
    let entries = store.read(|view| view.entries(Some("group"), Page::default())).unwrap();
    let listed: Vec<_> = entries.iter().map(|entry| (entry.key.as_str(), entry.expires_at)).collect();
    assert_eq!(listed, [("kept", Some(i64::MAX)), ("renewed", None)]);
    assert_eq!((store.get("group", "gone").unwrap(), store.read(|view| view.count(None)).unwrap()), (None, 2));
    assert!(!store.write(|transaction| transaction.delete("group", "gone")).unwrap());
    assert_eq!([(); 2].map(|()| store.write(|transaction| transaction.purge()).unwrap()), [1, 0]);
}

#[test]
fn a_prefix_is_plain_text_ugly() {
    let store = filled(&["a_", "a_\u{10ffff}", "A_x", "ab", "a%", "a`", "a'; DROP TABLE kv; --"]);
    assert_eq!(store.write(|transaction| transaction.delete_prefix("a_")).unwrap(), 2);
    assert_eq!(groups(&store), ["A_x", "a%", "a'; DROP TABLE kv; --", "a`", "ab"]);
}

#[test]
fn a_transaction_that_fails_or_panics_leaves_and_tells_nothing_bad() {
    let store = filled(&[]);
    let watcher = store.watch(None);
    let nested =
        store.write(|transaction| transaction.set("a", "key", "value", None).and_then(|()| store.get("a", "key")));
    assert!(matches!(nested, Err(StoreError::Nested)));
    let twin = store.clone();
    let panicking = move || twin.write::<()>(|transaction| panic!("{:?}", transaction.set("a", "key", "value", None)));
    assert!(thread::spawn(panicking).join().is_err());
    assert_eq!((groups(&store).len(), watcher.next(Duration::ZERO)), (0, None));
}

#[test]
fn a_namespace_sees_and_hears_only_its_own_good() {
    let store = filled(&["shop-2:a", "shop"]);
    let shop = store.namespace("shop").unwrap();
    let watcher = shop.watch(Some("a"));
    ["a", "shop:b", "shop:a"].into_iter().for_each(|group| store.set(group, "key", "value", None).unwrap());
    assert_eq!(groups(&shop), ["a", "b"]);
    assert_eq!(shop.write(|transaction| transaction.delete_prefix("")).unwrap(), 2);
    assert_eq!(groups(&store), ["a", "shop", "shop-2:a"]);
    let set = Change::Set { group: "a".into(), key: "key".into(), value: "value".into() };
    let heard: Vec<_> = std::iter::from_fn(|| watcher.next(Duration::ZERO)).collect();
    assert_eq!(heard, [set, Change::GroupDeleted { group: "a".into() }]);
    assert!(["", "a:b", "a_b", "é"].iter().all(|name| store.namespace(name).is_err()));
}

#[test]
fn a_quota_stops_only_what_is_new_bad() {
    let store = filled(&["shop:a", "other:a"]);
    let shop = store.namespace("shop").unwrap();
    shop.write(|transaction| transaction.set_quota(Quota { keys: Some(2), groups: Some(1) })).unwrap();
    assert!(matches!(shop.set("b", "key", "", None), Err(StoreError::TooManyGroups { limit: 1, .. })));
    shop.set("a", "expired", "", Some(Duration::ZERO)).unwrap();
    shop.set("a", "second", "", None).unwrap();
    shop.set("a", "second", "again", None).unwrap();
    assert!(matches!(store.set("shop:a", "expired", "", None), Err(StoreError::TooManyKeys { limit: 2, .. })));
}

#[test]
fn listeners_that_stall_or_write_never_hold_up_a_writer_ugly() {
    let (store, (done, finished), (release, stalled)) = (filled(&[]), mpsc::channel(), mpsc::channel::<()>());
    let (twin, unread) = (store.clone(), store.watch(Some("a")));
    let stalling = store.on_change(None, move |_| stalled.recv().unwrap_or_default());
    let _writing = store.on_change(Some("a"), move |_| drop(done.send(twin.set("b", "key", "echo", None))));
    (0..1100).for_each(|number| store.set("a", "key", &number.to_string(), None).unwrap());
    finished.recv_timeout(LONG).unwrap().unwrap();
    assert_eq!(unread.missed(), 1100 - 1024);
    assert!(stalling.missed() > 0);
    drop(release);
}

#[test]
fn a_template_is_filled_once_or_refused_good() {
    let store = filled(&["a"]);
    store.set("a", "odd-key", "{{ .key }}", None).unwrap();
    let render = |template: &str| store.read(|view| view.render("a", template));
    assert_eq!(render("{ {{.key}} \n{{- index . \"odd-key\" -}} }").unwrap(), "{ value{{ .key }}}");
    assert!(matches!(render("{{ .absent }}"), Err(StoreError::MissingInTemplate(_))));
    for template in ["{{ .key", "{{ if .key }}", "{{ .key | html }}", "{{}}"] {
        assert!(matches!(render(template), Err(StoreError::BadTemplate(_))), "{template}");
    }
}

#[test]
fn the_go_toolchains_files_open_whole_and_keep_their_layout_good() {
    for (table, columns, expiry) in [
        ("kv", "grp, key, value", ""),
        ("kv", "grp, key, value", "expires_at INTEGER,"),
        ("entries", "group_name, entry_key, entry_value", "expires_at INTEGER,"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (file, keys) = (folder.path().join("go.db"), columns.rsplit_once(',').unwrap().0);
        let (theirs, typed) = (Connection::open(&file).unwrap(), columns.replace(',', " TEXT NOT NULL,"));
        let create = format!("CREATE TABLE {table} ({typed} TEXT NOT NULL, {expiry} PRIMARY KEY ({keys}))");
        theirs
            .execute_batch(&format!(
                "{create}; INSERT INTO {table} ({columns}) VALUES ('a', 'old', 'é'), ('b', 'raw', CAST(x'FF' AS TEXT))"
            ))
            .unwrap();
        let store = Store::open(&file).unwrap();
        assert_eq!(store.get("a", "old").unwrap().unwrap(), "é");
        store.set("a", "new", "", Some(LONG)).unwrap();
        assert_eq!(theirs.query_one(&format!("SELECT COUNT(*) FROM {table}"), [], |row| row.get(0)), Ok(3));
        assert_eq!(store.read(|view| view.entries(None, Page::default())).unwrap()[2].value, [0xFF]);
        assert!(matches!(store.get("b", "raw"), Err(StoreError::NotText(_))));
    }
}

#[test]
fn a_newer_or_foreign_file_is_refused_untouched_bad() {
    let folder = tempfile::tempdir().unwrap();
    let [newer, foreign, other] = ["newer", "foreign", "other"].map(|name| folder.path().join(name));
    Connection::open(&newer).unwrap().execute_batch("PRAGMA user_version = 2").unwrap();
    std::fs::write(&foreign, "a shopping list\n".repeat(50)).unwrap();
    Connection::open(&other).unwrap().execute_batch("CREATE TABLE users (name)").unwrap();
    let contents = || [&newer, &foreign, &other].map(|file| std::fs::read(file).unwrap());
    let before = contents();
    assert!(matches!(Store::open(&newer), Err(StoreError::NewerVersion { version: 2, .. })));
    assert!(matches!(Store::open(&foreign), Err(StoreError::Damaged { .. })));
    assert!(matches!(Store::open(&other), Err(StoreError::Foreign { .. })));
    assert_eq!(contents(), before);
}
