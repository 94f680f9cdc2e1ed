//! An import that makes its type.

use reqwest::Method;
use reqwest::blocking::multipart::{Form, Part};

use super::understood;
use crate::support::*;

const SEED: &str = "Store/Seed";

fn numbered(count: usize, row: impl Fn(usize) -> String) -> String {
    String::from_iter((1..=count).map(|number| row(number) + "\n"))
}

on_both_databases!(
    fn each_column_becomes_a_field_of_the_type_that_fits_all_rows(db: Database) {
        let server = Server::start(db);
        let rows = numbered(2500, |n| {
            let (lot, grams) =
                if n == 2500 { ("n/a".to_owned(), "0.5".to_owned()) } else { (n.to_string(), n.to_string()) };
            format!("{n:05},Seed {n},{n},{grams},{lot},yes,2031-03-24,2031-03-24 10:15")
        });
        let file = format!("Code,name,Packets,Grams,Lot,Hardy,Packed,Checked\n{rows}");
        let report = server.import(SEED, "", file).expect(200).json();
        assert_eq!((&report["created"], &report["isNewType"]), (&json!(2500), &json!(true)));
        assert_eq!(report["notes"], json!(["The column \"Lot\" is text, since row 2501 has \"n/a\"."]));

        let expected = [
            ("Code", "text", json!("02500")),
            ("name", "text", json!("Seed 2500")),
            ("Packets", "int", json!(2500)),
            ("Grams", "decimal", json!("0.5")),
            ("Lot", "text", json!("n/a")),
            ("Hardy", "bool", json!(true)),
            ("Packed", "date", json!("2031-03-24")),
            ("Checked", "date-time", json!("2031-03-24T10:15:00.000Z")),
        ];
        for (header, kind, last) in expected {
            let name = format!("Store/{header}");
            let field = server.schema_field(SEED, &name);
            assert_eq!(field["fibery/type"], format!("fibery/{kind}"), "{header}");
            assert_eq!(field["fibery/meta"]["ui/title?"] == true, header == "name", "{header}");
            assert_eq!(server.column(SEED, json!([name]), json!({"q/offset": 2499})), json!([last]));
        }

        let (mut since, mut creations) = (json!(0), 0);
        while creations < 2500 {
            let page = server.get(&format!("/api/changes?type={SEED}&since={since}")).json();
            assert_ne!(page["changes"], json!([]), "only {creations} rows have an effect");
            creations += items(&page["changes"]).iter().map(|change| items(&change["effects"]).len()).sum::<usize>();
            since = page["next"].clone();
        }
        assert_eq!(creations, 2500);
    }

    fn of_several_imports_that_ask_for_a_new_type_only_one_makes_it(db: Database) {
        let server = Server::start(db);
        let file = format!("Name\n{}", numbered(500, |n| format!("Seed {n}")));
        let mut statuses = std::thread::scope(|scope| {
            let imports = [(); 3].map(|()| scope.spawn(|| server.import(SEED, "new=true", &file).status));
            imports.map(|import| import.join().unwrap())
        });
        statuses.sort_unstable();
        assert_eq!(statuses, [200, 409, 409]);

        server
            .import(SEED, "new=true&dryRun=true", &file)
            .error(409)
            .mentions("\"Store/Seed\" database already exists");
        assert!(complaint(server.subcommand("import - --type Store/Seed --new", &file)).contains("already exists"));
        server.import(SEED, "dryRun=true&source=nightly", &file).expect(200);
        server.import(SEED, "kye=Name", &file).error(400).hints("Did you mean \"key\"?");
        assert_eq!(items(&server.titles(SEED)).len(), 500);
    }

    fn a_failure_or_a_dry_run_leaves_no_trace(db: Database) {
        let server = Server::start(db);
        let before = (server.everything(), server.get("/api/changes").json());
        let file = format!("Name,Packed\n{}", numbered(2100, |n| format!("Seed {n},2031-01-01")));
        let report = server.import(SEED, "dryRun=true", &file).expect(200).json();
        assert_eq!((&report["created"], items(&report["preview"]).len()), (&json!(2100), 10));
        assert_eq!(report["preview"][9], json!(["Seed 10", "2031-01-01"]));

        let failure = server.import(SEED, "", format!("{file}Late,03/04/2031\n")).error(400);
        let failure = failure.mentions("Row 2102, column \"Packed\"").mentions("2031-04-03 or 2031-03-04");
        assert_eq!(failure.hints("--date-order").data["option"], "dateOrder");
        assert_eq!((server.everything(), server.get("/api/changes").json()), before);

        assert_eq!(server.imported(SEED, "", "Name,Packed\nKale,7\n"), [1, 0, 0]);
        assert_eq!(server.column(SEED, json!(["Store/Packed"]), json!({})), json!([7]));
    }
);

#[test]
fn the_title_is_the_column_called_name_or_else_the_first_text() {
    let server = Server::start(Database::Sqlite);
    let titles = |file: &str| pluck(&server.preview("", file)["columns"], "isTitle");
    assert_eq!(titles("Packets,Variety,Origin\n3,Kale,Fife\n"), json!([false, true, false]));
    assert_eq!(understood(&server.preview("", "Origin,NAME\nFife,12\n"))[1], json!(["text", "text"]));
    assert_eq!(titles("Origin,NAME\nFife,12\n"), json!([false, true]));

    assert_eq!(titles("Note,Variety\n,Kale\n"), json!([false, true]));

    server.imported(SEED, "", "Packets,Store/Grams\n3,4\n");
    assert_eq!(server.titles(SEED), json!([null]));
    assert_eq!(server.column(SEED, json!(["Store/Grams"]), json!({})), json!([4]));
}

#[test]
fn columns_can_be_skipped_or_kept_as_text_and_a_form_can_bring_the_file() {
    let server = Server::start(Database::Sqlite);
    let report =
        server.preview("skip=origin&text=Zip&null=n/a", "Name,Origin,Zip,Grams\nKale,Fife,4020,N/A\nPea,,1,2\n");
    assert_eq!(pluck(&report["columns"], "type"), json!(["fibery/text", null, "fibery/text", "fibery/int"]));
    assert_eq!(report["preview"], json!([["Kale", null, "4020", null], ["Pea", null, "1", 2]]));
    server.refused("skip=Colour", "Name\nKale\n").mentions("no column \"Colour\"");
    server.refused("dateOrder=soon", "Name\nKale\n").mentions("dmy, mdy or ymd");
    server.import("Seed", "", "Name\nKale\n").error(400).mentions("Space/Name");

    let form = Form::new().part("file", Part::text("Name\nKale\n").file_name("seeds.csv"));
    Reply::to(server.request(Method::POST, &format!("/api/import?type={SEED}")).multipart(form)).expect(200);
    assert_eq!(server.titles(SEED), json!(["Kale"]));
}
