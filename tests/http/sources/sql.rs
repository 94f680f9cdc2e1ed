//! `sql`.

use super::{assert_says, changes, launch, path_of};
use crate::support::postgres::PrivateDatabase;
use crate::support::*;

const TABLES: &str = "
    CREATE TABLE plots (site text, number integer, name text, area numeric, dug date, PRIMARY KEY (site, number));
    INSERT INTO plots VALUES ('N', 1, 'Slope', 2.5, '2031-03-24'), ('S', 1, 'Hollow', 4, NULL);
    CREATE TABLE \"odd \"\"one\"\"\" (label text);
    CREATE VIEW wide AS SELECT name FROM plots WHERE area > 3;";
const FIELDS: [&str; 5] = ["site", "number", "name", "area", "dug"];

fn plots() -> Value {
    json!([["N", 1, "Slope", "2.5", "2031-03-24"], ["S", 1, "Hollow", "4", null]])
}

fn by_query(query: &str) -> Value {
    json!({"space": "Asked", "filter": {"query": query, "name": "Row"}})
}

#[test]
fn an_uploaded_sqlite_file_can_only_be_read() {
    let server = launch(Database::Sqlite).flags(&["--connector-timeout", "2"]).start();
    let [path, other] = ["plots.db", "other.db"].map(|name| server.launch().path(name));
    rusqlite::Connection::open(&path).unwrap().execute_batch(&format!("PRAGMA journal_mode = wal; {TABLES}")).unwrap();
    let file = server.uploaded("plots.db", std::fs::read(&path).unwrap());

    let sync = server.fill_from("sql", file.clone(), json!({}));
    assert_eq!(sync["types"], json!(["odd \"one\"", "plots", "wide"]));
    assert_eq!(
        (server.table("Shelf/Plots", &FIELDS), server.table("Shelf/Wide", &["name"])),
        (plots(), json!([["Hollow"]]))
    );
    server.fill_from("sql", file.clone(), by_query("SELECT upper(name) AS name, site AS Name FROM plots -- all\n;"));
    assert_eq!(server.table("Asked/Row", &["name", "Name"]), json!([["SLOPE", "N"], ["HOLLOW", "S"]]));

    for (query, words) in [
        (format!("ATTACH '{}' AS other", other.display()).as_str(), "only reads"),
        (format!("VACUUM INTO '{}'", other.display()).as_str(), "gives rows"),
        ("DELETE FROM plots RETURNING name", "only reads"),
        ("PRAGMA database_list", "only reads"),
        ("SELECT 1; SELECT 2", "one statement"),
        ("SELECT load_extension('none')", "not authorized"),
        ("SELECT zeroblob(100000000)", "too big"),
        ("SELECT name, name FROM plots", "Two columns"),
        ("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n", "--connector-timeout"),
    ] {
        server.try_source("sql", file.clone(), by_query(query)).error(400).mentions(words);
    }
    assert!(!other.exists());
    server
        .connect_source("sql", server.uploaded("notes.db", "These are only notes."))
        .error(400)
        .mentions("not a SQLite");
}

on_postgres!(
    fn postgres_tables_and_queries_are_synced_and_never_written(db: Database) {
        let (server, source) = (launch(db).flags(&["--connector-timeout", "2"]).start(), PrivateDatabase::create());
        source.sql(TABLES);
        let account = json!({"url": source.url()});
        let sync = server.fill_from("sql", account.clone(), json!({"types": ["plots", "odd \"one\""]}));
        assert_eq!(server.table("Shelf/Plots", &FIELDS), plots());
        source.sql("UPDATE plots SET name = 'Bank' WHERE site = 'N'; DELETE FROM plots WHERE site = 'S'");
        assert_eq!(changes(&server.run_again(&sync), "plots"), [0, 1, 1]);

        source.sql("ALTER TABLE plots RENAME number TO place");
        assert_says(&server.run_again(&sync), "plots: There is no column \"number\"");
        let set = |changes: Value| server.patch(&path_of(&sync), &changes).expect(200);
        set(json!({"types": ["plots"], "filter": {"key": ["site", "place"]}}));
        set(json!({"types": sync["types"], "filter": null}));
        assert_eq!(changes(&server.run_again(&sync), "plots"), [0, 1, 0]);

        let typed = "SELECT name, '2031-03-24' AS code, 4::float8 AS size, true AS dry, '2031-03-24 10:00+02'::timestamptz AS seen FROM plots;";
        server.fill_from("sql", account.clone(), by_query(typed));
        let row = json!(["2031-03-24", "4", true, "2031-03-24T08:00:00.000Z"]);
        assert_eq!(server.table("Asked/Row", &["code", "size", "dry", "seen"]), json!([row]));
        assert_eq!(server.schema_field("Asked/Row", "Asked/code")["fibery/type"], "fibery/text");

        source.sql("CREATE FUNCTION clear() RETURNS void LANGUAGE sql AS 'DELETE FROM plots'");
        for (query, words) in [
            ("DELETE FROM plots", "gives rows"),
            ("SELECT 1; DELETE FROM plots", "multiple commands"),
            ("SELECT clear()", "read-only transaction"),
            ("SELECT set_config('transaction_read_only', 'off', true), clear()", "read-write mode"),
            ("SELECT pg_sleep(30)", "--connector-timeout"),
        ] {
            server.try_source("sql", account.clone(), by_query(query)).error(400).mentions(words);
        }
        assert_eq!(source.sql("SELECT count(*) FROM plots").trim(), "1");
    }

    fn columns_whose_names_differ_only_in_case_stay_apart(db: Database) {
        let (server, source) = (launch(db).start(), PrivateDatabase::create());
        source.sql(
            r#"CREATE TABLE beds (name text, "Name" integer PRIMARY KEY, "NAME" date);
               INSERT INTO beds VALUES ('Kale', 1, '2031-03-24'), ('Kale', 2, NULL)"#,
        );
        let sync = server.fill_from("sql", json!({"url": source.url()}), json!({}));
        let beds = || server.table("Shelf/Beds", &["name", "Name", "NAME"]);
        assert_eq!(beds(), json!([["Kale", 1, "2031-03-24"], ["Kale", 2, null]]));
        server.patch(&path_of(&sync), &json!({"filter": {"key": "name"}})).error(400).mentions("would merge");

        source.sql(r#"UPDATE beds SET name = 'Leek' WHERE "Name" = 2"#);
        assert_eq!(changes(&server.run_again(&sync), "beds"), [0, 1, 0]);
        server.patch(&path_of(&sync), &json!({"filter": {"key": "name"}})).expect(200);
        assert_eq!(changes(&server.run_again(&sync), "beds"), [0, 0, 0]);
    }

    fn a_postgres_url_gets_nothing_of_the_servers_own(db: Database) {
        let source = PrivateDatabase::create();
        let (url, password) = (source.url(), source.password());
        let without_password = url.replace(&format!(":{password}"), "");
        let passwords = Launch::new(Database::Sqlite);
        std::fs::write(passwords.path("pgpass"), format!("*:*:*:*:{password}\n")).unwrap();
        let server = launch(db)
            .env("PGPASSWORD", password)
            .env("PGPASSFILE", passwords.path("pgpass").to_str().unwrap())
            .start();
        let refused = |server: &Server, url: &str| server.connect_source("sql", json!({"url": url})).error(400);

        refused(&server, &without_password).mentions("empty password");
        let (plain, folder) = (url.split('?').next().unwrap(), server.launch().path("none").display().to_string());
        for option in ["host", "hostaddr", "sslrootcert", "sslkey", "passfile", "options"] {
            refused(&server, &format!("{plain}?{option}={folder}")).mentions("only sslmode");
        }
        refused(&server, &format!("postgres://ines@{}/plots", folder.replace('/', "%2F"))).mentions("of the form");
        refused(&Server::start(Database::Sqlite), &url).mentions("--allow-outbound 127.0.0.1/32");
        refused(&launch(Database::Sqlite).env("PGOPTIONS", "-c work_mem=1MB").start(), &url).mentions("PGOPTIONS");
        assert!(!server.connect_source("sql", json!({"url": url})).expect(200).text().contains(password));
    }
);
