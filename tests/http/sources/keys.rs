//! The columns that tell rows apart.

use super::site::Site;
use super::*;

/// Each entity's `fibery/id`, by its name.
fn entities(server: &Server, sync: &Value) -> Value {
    let rows = server.run(select(database_of(sync), json!({"name": "Shelf/name", "id": "fibery/id"}), json!({})));
    items(&rows).iter().map(|row| (row["name"].as_str().unwrap(), row["id"].clone())).collect()
}

on_both_databases!(
    fn a_new_key_makes_no_entity_anew(db: Database) {
        let (server, site) = (launch(db).start(), Site::start());
        site.serve("/plots", "id,name,area,side\n1,a,1.10,N\n2,b,2.5,N\n3,c,3,S\n");
        let sync = server.fill_from("csv", json!({"url": site.at("/plots")}), json!({}));
        let (before, set_key) =
            (entities(&server, &sync), |key| server.patch(&path_of(&sync), &json!({"filter": {"key": key}})));
        set_key(json!("side")).error(400).mentions("2 rows share 1 key (\"N\")");
        set_key(json!("size")).error(400).mentions("no column \"size\"");
        site.serve("/plots", "id,name,area,side\n1,a,1.10,N\n2,b,2.5,N\n");
        server.run_again(&sync);

        for (key, rows, expected) in [
            // The ids are dealt anew, and a removed row returns.
            (json!("name"), "id,name,area,side\n2,a,1.10,N\n1,b,2.5,N\n7,c,3,S\n", [1, 2, 0]),
            (json!("area"), "id,name,area,side\n2,a,1.10,N\n1,b,2.5,N\n7,c,3,S\n", [0, 0, 0]),
            (json!(["side", "ID"]), "id,name,area,side\n2,a,1.10,N\n1,b,2.5,N\n7,c,3,S\n", [0, 0, 0]),
            (json!([]), "id,name,area\n2,a,1.10\n1,b,2.5\n7,c,3\n", [0, 0, 0]),
            // A column that is renamed, and one that is new.
            (json!("number"), "number,name\n2,a\n1,b\n7,c\n", [0, 3, 0]),
            (json!("code"), "number,name,code\n2,a,1\n1,b,2\n7,c,3\n", [0, 3, 0]),
        ] {
            site.serve("/plots", rows);
            set_key(key.clone()).expect(200);
            assert_eq!(changes(&server.run_again(&sync), "rows"), expected, "{key}");
            assert_eq!(entities(&server, &sync), before, "{key}");
        }
    }

    fn a_table_without_a_key_keeps_its_entities_when_it_gains_a_column(db: Database) {
        let (server, site) = (launch(db).start(), Site::start());
        site.serve("/tools", "name,count\nHoe,1\nRake,2\n");
        let sync = server.fill_from("csv", json!({"url": site.at("/tools")}), json!({}));
        let before = entities(&server, &sync);
        site.serve("/tools", "id,name,count\n8,Rake,2\n9,Hoe,1\n");
        assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 2, 0]);
        server.patch(&path_of(&sync), &json!({"filter": {"key": "id"}})).expect(200);
        site.serve("/tools", "id,name,count\n8,Rake,5\n9,Hoe,1\n");
        assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 1, 0]);
        assert_eq!(entities(&server, &sync), before);
    }
);

#[test]
fn rows_that_share_a_key_are_counted_and_named() {
    let server = launch(Database::Sqlite).start();
    let file = server.uploaded("plots.csv", "id,name\n1,a\n2,b\n1,c\n3,d\n3,e\n3,f\n");
    let run = server.run_again(&server.try_source("csv", file, json!({})).expect(200).json());
    assert_eq!(
        run["warnings"],
        json!(["rows: 5 rows share 2 keys (\"1\", \"3\"). The last row with each key was taken."])
    );
    assert_eq!(server.table("Shelf/Plots", &["name"]), json!([["c"], ["b"], ["f"]]));
}
