//! `ramie import`, `ramie query` and `ramie export`.

use crate::support::*;

#[test]
fn a_file_goes_in_is_queried_and_comes_out() {
    let server = Server::start(Database::Sqlite);
    let ramie = |words: &str| server.subcommand(words, "");
    let [seeds, book] = ["seeds.csv", "seeds.xlsx"].map(|name| server.launch().path(name).display().to_string());
    std::fs::write(&seeds, "Name;Packed;Grams\nKale;03/04/2031;2,5\nPea;04/04/2031;40\n").unwrap();

    let import = format!("import {seeds} --type Store/Seed");
    let doubt = complaint(ramie(&import));
    assert!(doubt.contains("Row 2, column \"Packed\"") && doubt.contains("--date-order"), "{doubt}");
    let preview = printed(ramie(&format!("{import} --date-order dmy --dry-run")));
    assert!(
        ["fibery/decimal", "2031-04-03", "2 created", "dry run"].iter().all(|it| preview.contains(it)),
        "{preview}"
    );
    assert!(printed(ramie(&format!("{import} --date-order dmy"))).contains("2 created"));
    let update =
        printed(server.subcommand("import - --type Store/Seed --key Name --json", r#"[{"name": "Pea", "grams": 41}]"#));
    assert_eq!(update.parse::<Value>().unwrap()["updated"], 1);
    assert!(complaint(ramie("import nowhere.csv --type Store/Seed")).contains("could not read nowhere.csv"));

    let rows = |output| printed(output).parse::<Value>().unwrap();
    assert_eq!(rows(ramie("query Store/Seed --fields Name,Grams --limit 1")), json!([{"Name": "Kale", "Grams": 2.5}]));
    let heavy = r#"{"q/from": "Store/Seed", "q/select": ["Store/Name"], "q/where": [">", ["Store/Grams"], "$least"]}"#;
    assert_eq!(rows(server.subcommand(r#"query - --params {"$least":3}"#, heavy)), json!([{"Store/Name": "Pea"}]));
    assert!(complaint(ramie("query Store/Sead")).contains("Did you mean \"Store/Seed\"?"));

    assert_eq!(printed(ramie("export --type Store/Seed --fields Name,Grams")), "Name,Grams\nKale,2.5\nPea,41\n");
    assert_eq!(printed(ramie(&format!("export --type Store/Seed --output {book}"))), "");
    assert!(printed(ramie(&format!("import {book} --type Store/Seed --key fibery/id"))).contains("2 unchanged"));
}
