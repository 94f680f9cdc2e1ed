//! The archive itself: that it misses no table, and that a damaged one is refused whole.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::*;

type Entries = BTreeMap<String, Vec<u8>>;

pub(super) fn entries_of(archive: &Path) -> Entries {
    let mut zip = ZipArchive::new(File::open(archive).unwrap()).unwrap();
    let indexes = 0..zip.len();
    let read = |index| {
        let (mut entry, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (entry.name().unwrap().into_owned(), bytes)
    };
    indexes.map(read).collect()
}

fn manifest_in(entries: &Entries) -> Value {
    serde_json::from_slice(&entries["manifest.json"]).unwrap()
}

/// An archive whose checksums are right, whatever `change` does to its entries.
pub(super) fn repacked(archive: &Path, change: impl FnOnce(&mut Entries)) -> PathBuf {
    let (mut entries, path) = (entries_of(archive), archive.with_extension("changed"));
    change(&mut entries);
    let mut zip = ZipWriter::new(File::create(&path).unwrap());
    for (name, bytes) in entries {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    zip.finish().unwrap();
    path
}

fn with_manifest(archive: &Path, changes: Value) -> PathBuf {
    repacked(archive, |entries| {
        let manifest = with(manifest_in(entries), changes);
        entries.insert("manifest.json".into(), manifest.to_string().into());
    })
}

/// Without those in which SQLite keeps its own notes and its full-text index.
fn tables_in(storage: &Launch) -> BTreeSet<String> {
    if let Some(database) = storage.postgres() {
        return database
            .sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
            .lines()
            .map(Into::into)
            .collect();
    }
    let database = rusqlite::Connection::open(storage.data_dir().join("ramie.db")).unwrap();
    let names = "SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'";
    database.prepare(names).unwrap().query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

fn mill_with_a_file(db: Database) -> (Server, PathBuf) {
    let server = launch(db).start();
    build_mill(&server);
    attach(&server, "Dobby", "drawing", &noise(20_000));
    let archive = back_up(&server);
    (server, archive)
}

on_both_databases!(
    fn every_table_is_either_held_or_left_out_on_purpose(db: Database) {
        let (server, archive) = mill_with_a_file(db);
        let manifest = manifest_in(&entries_of(&archive));
        let named = ["tables", "leftOut"].iter().flat_map(|list| manifest[list].as_object().unwrap().keys().cloned());
        assert_eq!(tables_in(&server.stop()), named.collect(), "list each table in store/src/archive/tables.rs");
    }

    fn a_restore_that_fails_late_leaves_the_store_empty(db: Database) {
        let (server, archive) = mill_with_a_file(Database::Sqlite);
        let storage = launch(db);
        let with_a_row_twice = repacked(&archive, |entries| {
            let (_, looms) = entries.iter_mut().find(|(name, bytes)| is_looms(name, bytes)).unwrap();
            let first = looms.split_inclusive(|byte| *byte == b'\n').next().unwrap().to_vec();
            *looms = first.repeat(2);
        });
        assert_says(&restoring(&with_a_row_twice, &storage).fails(), &["was not restored", "damaged"]);
        assert_eq!(tables_in(&storage), BTreeSet::new());
        assert_eq!(restored(&archive, storage).everything(), server.everything());
    }
);

fn is_looms(entry: &str, bytes: &[u8]) -> bool {
    entry.starts_with("tables/t") && String::from_utf8_lossy(bytes).contains("\"Dobby\"")
}

#[test]
fn a_damaged_archive_is_refused_before_anything_is_written() {
    let (server, archive) = mill_with_a_file(Database::Sqlite);
    let (storage, whole) = (launch(Database::Sqlite), fs::read(&archive).unwrap());
    let refused = |archive: &Path, words: &str| {
        assert_says(&restoring(archive, &storage).fails(), &["was not restored", words]);
        assert!(!storage.data_dir().exists());
    };
    let refused_bytes = |bytes: &[u8]| {
        fs::write(storage.path("damaged"), bytes).unwrap();
        refused(&storage.path("damaged"), "damaged");
    };

    for length in [0, 3, whole.len() / 2, whole.len() - 1] {
        refused_bytes(&whole[..length]);
    }
    let mut zip = ZipArchive::new(File::open(&archive).unwrap()).unwrap();
    for index in 0..zip.len() {
        let entry = zip.by_index(index).unwrap();
        if entry.size() > 0 {
            let mut flipped = whole.clone();
            flipped[(entry.data_start().unwrap() + entry.compressed_size() / 2) as usize] ^= 0x55;
            refused_bytes(&flipped);
        }
    }
    for lost in ["manifest.json", "tables/documents", "files/"] {
        refused(&repacked(&archive, |entries| entries.retain(|name, _| !name.starts_with(lost))), lost);
    }
    refused(&repacked(&archive, |entries| entries.get_mut("tables/documents.jsonl").unwrap().clear()), "0 of 1 rows");
    refused(&with_manifest(&archive, json!({"format": 2, "release": "9.0.0", "tables": 0})), "Ramie 9.0.0");

    let from_the_future = with_manifest(&archive, json!({"dataVersion": "m9999_later"}));
    assert_says(&restoring(&from_the_future, &storage).fails(), &["newer release"]);
    assert_eq!(restored(&archive, storage).everything(), server.everything());
}

#[test]
fn a_download_that_breaks_off_leaves_the_earlier_backup_and_nothing_else() {
    let (server, archive) = mill_with_a_file(Database::Sqlite);
    let whole = fs::read(&archive).unwrap();
    let listed =
        || BTreeSet::from_iter(fs::read_dir(archive.parent().unwrap()).unwrap().map(|entry| entry.unwrap().path()));
    let before = listed();

    // A proxy may end a reply that was cut short as if it were whole.
    for framing in [format!("content-length: {}", whole.len()), "connection: close".to_owned()] {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let reply = [format!("HTTP/1.1 200 OK\r\n{framing}\r\n\r\n").as_bytes(), &whole[..whole.len() / 2]].concat();
        std::thread::spawn(move || {
            let (mut stream, _) = listener.accept().unwrap();
            BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
            stream.write_all(&reply).unwrap();
        });
        assert_says(&cli(&server, &["backup", "backup.zip", "--url", &url]).fails(), &["no backup was written"]);
        assert!(fs::read(&archive).unwrap() == whole);
        assert_eq!(listed(), before);
    }
}
