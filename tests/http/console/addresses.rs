//! Fibery's link form, and the addresses of databases with awkward names.

use std::path::Path;

use super::{between, page};
use crate::support::*;

on_both_databases!(
    fn a_link_in_fiberys_form_opens_the_entity(db: Database) {
        let server = Server::start(db);
        let tray = "Seed bank/Seed tray";
        server.run(batch(vec![
            schema_batch(vec![new_type(tray, &[])]),
            add(tray, "Top", json!({})),
            add(tray, "Low", json!({})),
        ]));
        for path in ["/Seed_bank/Seed_tray/2", "/Seed%20bank/Seed%20tray/2/", "/Seed_bank/Seed_tray/Row-1-of-9-2"] {
            assert_eq!(between(&page(&server, path), "<title>", " ·"), ["Low"], "{path}");
        }
        for last in ["3", "Low", "0", "99999999999999999999999", "%00", "%FF"] {
            server.get(&format!("/Seed_bank/Seed_tray/{last}")).expect(404);
        }
        assert!(server.get("/Seed%20bank/Seed%20trya").expect(404).text().contains("Did you mean"));
        server.get("/api/unknown/1").error(404);
    }

    fn every_database_has_an_address_of_its_own(db: Database) {
        let server = Server::start(db);
        let names = ["A b/C d", "A_b/C_d", "api/commands", "console/people", "~/x", "../..", "Ü/50%25 ?#+", "Half/a/b"];
        server.run(schema_batch(names.iter().map(|name| new_type(name, &[])).collect()));
        server.run(batch(
            names.iter().enumerate().map(|(at, name)| add(name, &format!("mark{at}"), json!({}))).collect(),
        ));

        let map = page(&server, "/");
        let title_at = |address: &&str| between(&page(&server, &format!("{address}/1")), "<title>", " ·")[0].to_owned();
        let mut reached = Vec::from_iter(between(&map, r#"<h3><a href=""#, "\"").iter().map(title_at));
        reached.sort();
        assert_eq!(reached, Vec::from_iter((0..names.len()).map(|at| format!("mark{at}"))));
    }
);

#[test]
fn every_script_and_style_is_in_the_binary() {
    let server = Server::start(Database::Sqlite);
    let html = page(&server.anonymous(), "/console/sign-in");
    let base = between(&html, r#"src=""#, "/scripts/main.js")[0];
    for folder in ["scripts", "styles"] {
        for file in Path::new(env!("CARGO_MANIFEST_DIR")).join("api/console/assets").join(folder).read_dir().unwrap() {
            let file = file.unwrap();
            let reply = server.anonymous().get(&format!("{base}/{folder}/{}", file.file_name().display())).expect(200);
            assert!(reply.header("Cache-Control").unwrap().contains("immutable"));
            assert_eq!(reply.text(), std::fs::read_to_string(file.path()).unwrap());
        }
    }
    let of_another_version = server.get("/console/assets/0/scripts/main.js").expect(200);
    assert_eq!(of_another_version.header("Cache-Control"), Some("no-store"));
}
