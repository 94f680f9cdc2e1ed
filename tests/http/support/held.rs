//! Stops a transaction on PostgreSQL in mid-write.

use std::thread;

use super::*;

/// Runs `meanwhile` while the transaction of a command that creates a plant has written, but can't commit.
pub(crate) fn while_plants_are_held(server: &Server, command: Value, meanwhile: impl FnOnce() + Send) {
    let database = server.launch().postgres().unwrap();
    let table = database.sql(&format!("SELECT 't' || key FROM catalog_types WHERE name = '{PLANT}'"));
    database.sql(&format!(
        "CREATE TABLE gate ();
         CREATE FUNCTION wait_at_gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
             WHILE NOT EXISTS (SELECT FROM gate) LOOP PERFORM pg_sleep(0.01); END LOOP; RETURN NULL;
         END $$;
         CREATE TRIGGER wait AFTER INSERT ON {table} EXECUTE FUNCTION wait_at_gate()"
    ));
    let waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
    thread::scope(|scope| {
        scope.spawn(|| server.run(command));
        wait_until("the transaction is held", || database.sql(waiting) == "1");
        let outcome = scope.spawn(meanwhile).join();
        database.sql("INSERT INTO gate DEFAULT VALUES");
        outcome.unwrap();
    });
}
