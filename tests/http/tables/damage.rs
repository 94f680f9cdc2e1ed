//! Files that are no tables, or are broken.

use rand::prelude::*;

use super::workbooks::store_book;
use crate::support::*;

#[test]
fn a_file_that_cant_be_read_is_refused_with_the_cause() {
    let server = Server::start(Database::Sqlite);
    let (wide, deep) = (vec!["a"; 1001].join(","), format!("[{{\"a\": {}{}}}]", "[".repeat(200), "]".repeat(200)));
    let cases: &[(&[u8], &str)] = &[
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", ".xls"),
        (b"PK\x03\x04 and no more", "not an xlsx workbook"),
        (b"<!DOCTYPE html><title>Sign in</title>", "web page"),
        (b"Name,Note\nKale,\"curly\nPea,sweet\n", "Row 2: A quote is opened and not closed"),
        (b"Name,Note\nKale,\"curly\nPea,\"sweet\"\n", "Row 2: A quote is opened and not closed"),
        (b"Name,Grams\nPea,1\nKale, curly,2\nLeek,3\n", "Row 3: It has 3 cells, but the header has 2"),
        (b"Name,Note\nKale,cu\0rly and green\n", "Row 2, column \"Note\""),
        (b"[{\"Name\": \"Kale\"},\n{\"Name\": \"Pea\"}", "line 2: it ends too soon"),
        (b"[{\"Name\": \"Kale\"}\n{\"Name\": \"Pea\"}]", "line 2: a comma is missing"),
        (b"{\"Name\": \"Kale\"}\n{\"Name\": Pea}\n", "The JSON is not valid at line 2"),
        (b"[{\"Name\": \"Kale\"}, 7]", "Row 2: It is not a JSON object"),
        (wide.as_bytes(), "limit of 1000 columns"),
        (deep.as_bytes(), "limit of 100 levels"),
    ];
    for (file, cause) in cases {
        server.refused("", file).mentions(cause);
    }
}

#[test]
fn randomly_damaged_files_are_read_or_refused() {
    let seed = env_number("MUTATION_SEED", 1);
    let (server, mut random) = (Server::start(Database::Sqlite), StdRng::seed_from_u64(seed));
    let samples = [
        "sep=;\nSeeds\nName;Grams;Packed;Note\nÄlm;1.234,5;24.03.2031 2:05 PM +01;\"a\"\"\nb\"\nPea;(3%);3 Apr 31;'=1\n".into(),
        r#"{"rows": [/* é */ {"Name": "K\u00e4le", "It": [1, {"a": null},], "Grams": -1.5e3,}, {"Packed": "2031-03-24"}]}"#.into(),
        store_book(),
    ];
    for case in 0..env_number("MUTATION_CASES", 150) {
        let mut file: Vec<u8> = samples[case as usize % samples.len()].clone();
        for _ in 0..random.random_range(1..4) {
            let (at, other) = (random.random_range(0..file.len()), random.random_range(0..file.len()));
            match random.random_range(0..4) {
                0 => file[at] = random.random(),
                1 => drop(file.remove(at)),
                2 => file.insert(at, file[other]),
                _ => file.swap(at, other),
            }
        }
        let _case = OnFailure(format!("seed {seed}, case {case}: {}", file.escape_ascii()));
        let reply = server.import("Trial/Row", "dryRun=true", &file);
        if reply.status != 200 {
            reply.refusal();
        }
    }
}
