//! `--seed`, from each of its three kinds.

use reqwest::Method;
use reqwest::blocking::multipart::{Form, Part};

use super::*;
use crate::webhooks::Hook;

const SHED: &str = r#"{"name": "Tool shed/Spade", "fields": [
    {"name": "Tool shed/Name", "type": "fibery/text", "meta": {"ui/title?": true}},
    {"name": "Tool shed/Length", "type": "fibery/int"}]}"#;

#[track_caller]
fn assert_refused(launch: &Launch, words: &[&str]) {
    let reason = launch.refused();
    assert!(words.iter().all(|word| reason.contains(word)), "{words:?} are not all in: {reason}");
}

/// Each plant's name, with those of what it links to.
fn plants(server: &Client) -> Value {
    let linked = |field| json!([field, "Yard/Name"]);
    let columns = json!({
        "id": "fibery/id", "name": "Yard/Name", "cost": "Yard/Cost", "light": ["Yard/Light", "enum/name"],
        "bed": linked("Yard/Bed"), "pests": linked("Yard/Pests"), "keeper": ["Yard/Bed", "Yard/Keeper", "Yard/Name"],
    });
    server.run(select(PLANT, columns, json!({})))
}

on_both_databases!(
    fn a_file_of_commands_is_run_whole_or_not_at_all_and_only_once(db: Database) {
        let launch = Launch::new(db).seeded_from("seed.json").without_env("RAMIE_ADMIN_TOKEN");
        assert_refused(&launch, &["could not read the seed", "seed.json"]);
        let user =
            command("ramie.user/create", json!({"name": "Guest", "email": "guest@example.com", "role": "guest"}));
        let with_last = |last: Value| json!([yard::schema(), yard::entities(), user, last]).to_string();
        for (seed, words) in [
            ("[\n{\"command\": }]".to_owned(), &["not valid JSON", "line 2"][..]),
            ("[1]".to_owned(), &["array of commands"]),
            (with_last(command("fibery.entity/make", json!({}))), &["command 4, fibery.entity/make"]),
            (
                with_last(create(BED, json!({"Yard/Aera": 1}))),
                &["command 4, fibery.entity/create, at args.entity.Yard/Aera", "Did you mean \"Yard/Area\""],
            ),
        ] {
            launch.write("seed.json", seed);
            assert_refused(&launch, &[&["seed.json"], words].concat());
        }

        launch.write("seed.json", with_last(add(BED, "West", json!({}))));
        let server = launch.start();
        let token = printed_token(&server);
        server.with_token(&token).run(delete(BED, "Spare"));
        let server = server.restart();
        assert_eq!(server.with_token(&token).titles(BED), json!(["North", "South", "West"]));
        assert!(!server.stdout().contains("RAMIE_TOKEN"));
    }

    fn a_seed_that_makes_no_type_is_run_only_once_too(db: Database) {
        let launch = Launch::new(db).seeded_from("seed.json").without_env("RAMIE_ADMIN_TOKEN");
        launch.write("seed.json", "[]");
        let server = launch.start();
        assert!(server.stdout().contains("RAMIE_TOKEN"));
        assert!(!server.restart().stdout().contains("RAMIE_TOKEN"));
    }

    fn a_pulled_schema_and_exported_tables_give_the_same_workspace(db: Database) {
        let (original, launch) = (yard::planted(Database::Sqlite), Launch::new(db).seeded_from("seed"));
        let folder = launch.path("seed");
        printed(original.subcommand(&format!("schema pull {}", folder.display()), ""));
        for (name, format) in [(PLANT, "csv"), (BED, "xlsx"), (KEEPER, "jsonl"), (PEST, "csv")] {
            let table = original.get(&format!("/api/export?type={name}&format={format}")).expect(200).body;
            launch.write(&format!("seed/{}.{format}", name.replace('/', "-")), table);
        }
        let files = || {
            let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
            Vec::from_iter(paths.map(|path| fs::read(path).unwrap()))
        };
        let before = files();

        let nodes = if db == Database::Postgres { vec![launch.another_node(), launch] } else { vec![launch] };
        for server in at_once(nodes.len(), |index| nodes[index].start()) {
            assert_eq!(plants(&server), plants(&original));
        }
        assert!(files() == before, "the seed's files were changed");
    }

    fn a_faulty_folder_names_its_file_and_leaves_nothing(db: Database) {
        let launch = Launch::new(db).seeded_from("seed");
        launch.write("seed/Tool_shed-Spade.json", SHED);
        launch.write("seed/Tool_shed-Spade.csv", "Name,Length\nBorder,90\n");
        launch.write("seed/Yard-Gate.tsv", "Name\tWidth\nFront\t120\n");
        let hoe = |field: &str| format!(r#"{{"name": "Tool shed/Hoe", "fields": [{field}]}}"#);
        for (name, content, words) in [
            ("Tool_shed-Spade.jsonl", r#"{"Name": "Trench", "Length": "long"}"#.to_owned(), "Length"),
            ("hoe.json", "{".to_owned(), "not a valid type file"),
            ("hoe.json", hoe(r#"{"name": "Tool shed/Age", "type": "fibery/integer"}"#), "fibery/integer"),
            ("hoe.json", hoe(r#"{"name": "Age", "type": "fibery/int"}"#), "Age"),
            ("hoes.csv", "Name\nDraw\n".to_owned(), "Space-Name"),
            ("hoes.xls", String::new(), "neither a schema file"),
        ] {
            let path = launch.write(&format!("seed/{name}"), content);
            assert_refused(&launch, &[name, words]);
            fs::remove_file(path).unwrap();
        }
        let server = launch.start();
        assert_eq!(server.titles("Tool shed/Spade"), json!(["Border"]));
        assert_eq!(server.titles("Yard/Gate"), json!(["Front"]));
    }

    fn a_backup_comes_with_its_files_and_calls_nobody(db: Database) {
        let original = crate::webhooks::launch(Database::Sqlite).with_yard().start();
        let _hook = Hook::on(&original, PLANT);
        let form = Form::new().part("file", Part::text("Sow thinly").file_name("label.txt"));
        let file = Reply::to(original.request(Method::POST, "/api/files").multipart(form)).expect(200).json();
        let archive = original.get("/api/backup").expect(200).body;

        let launch = if db == Database::Sqlite { ephemeral() } else { Launch::new(db) }.seeded_from("backup.zip");
        launch.write("backup.zip", &archive[..archive.len() / 2]);
        assert_refused(&launch, &["backup.zip", "damaged"]);
        launch.write("backup.zip", &archive);
        let mut server = launch.start();
        match db {
            Database::Sqlite => server.reset(),
            Database::Postgres => server = server.restart(),
        }
        assert_eq!(server.everything(), original.everything());
        assert_eq!(server.get(&format!("/api/files/{}", file["fibery/secret"].as_str().unwrap())).text(), "Sow thinly");
        assert_eq!(server.get("/api/webhooks/v2").json()[0]["state"], "paused");
        let finds = || server.post("/api/search/v2", &json!({"query": "basil"})).json()["items"][0]["title"] == "Basil";
        assert!(db == Database::Postgres || finds());
    }
);
