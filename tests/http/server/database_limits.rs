//! PostgreSQL's own limits, each of which is named when it is met.

use crate::support::postgres::WithFewLocks;
use crate::support::*;

const LIMIT_EXCEEDED: &str = "request.error/limit-exceeded";

on_postgres!(
    fn a_full_lock_table_names_its_setting(_db: Database) {
        let database = WithFewLocks::start();
        let server = Launch::new(Database::Sqlite).env("RAMIE_DATABASE_URL", &database.url()).start();
        let types = Vec::from_iter((0..300).map(|number| new_type(&format!("Yard/Row {number}"), &[])));
        server.fail(schema_batch(types.clone())).named(LIMIT_EXCEEDED).mentions("max_locks_per_transaction");
        server.run(schema_batch(types[..10].to_vec()));
    }

    fn deleted_fields_count_against_the_columns_until_a_restore(db: Database) {
        let server = yard::planted(db);
        let database = server.launch().postgres().unwrap();
        let newest = "SELECT max(substr(tablename, 2)::int) FROM pg_tables WHERE tablename ~ '^t[0-9]+$'";
        server.run(schema_batch(vec![new_type("Yard/Shed", &[])]));
        let table = format!("t{}", database.sql(newest));
        let columns: usize =
            database.sql(&format!("SELECT relnatts FROM pg_class WHERE relname = '{table}'")).parse().unwrap();
        for change in ["ADD gone# int", "DROP gone#"] {
            let changes = Vec::from_iter((columns..1600).map(|number| change.replace('#', &number.to_string())));
            database.sql(&format!("ALTER TABLE {table} {}", changes.join(", ")));
        }

        let field = add_field("Yard/Shed", "Yard/Doors", "fibery/int", json!({}));
        let failure = server.fail(field.clone()).named(LIMIT_EXCEEDED).states_limit(1600);
        failure.mentions("Yard/Shed").mentions("deleted fields").hints("backup");

        let (archive, copy) = (server.launch().path("backup.zip"), Launch::new(db));
        std::fs::write(&archive, server.get("/api/backup").expect(200).body).unwrap();
        printed(copy.offline("restore").arg(archive).output().unwrap());
        copy.start().run(field);
    }
);
