//! More work than the server can do: the excess is turned away, and the rest goes on.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;

use super::limits::endless_query;
use crate::support::*;

const MIB: usize = 1024 * 1024;

on_both_databases!(
    fn slow_queries_leave_room_for_quick_ones_and_stop_with_their_clients(db: Database) {
        let server = yard::bare(db);
        let endless = endless_query(&server).to_string();
        let server = server.stop().flags(&["--query-timeout", "600"]).start();

        let ask = |_| server.send_head("/api/commands", endless.len(), "").send(&endless);
        let mut clients: Vec<_> = (0..150).map(ask).collect();
        let mut refused = None;
        wait_until("a client is turned away", || {
            refused = clients.iter().position(|client| client.is_answered());
            refused.is_some()
        });
        assert!(clients[refused.unwrap()].status_line().starts_with("HTTP/1.1 503"));
        assert_eq!(server.count(PLANT), 30);
        server.run(add(PLANT, "Sage", json!({})));

        drop(clients);
        if let Some(postgres) = server.launch().postgres() {
            wait_until("PostgreSQL is idle", || postgres.is_idle());
        }
        // A clean stop waits for every statement.
        server.stop();
    }
);

#[test]
fn bodies_that_are_on_their_way_have_a_limit_together() {
    let server = Server::start(Database::Sqlite);
    let (most, query) = (" ".repeat(31 * MIB), r#"{"command": "fibery.schema/query"}"#);
    let begin = |_| server.send_head("/api/commands", most.len() + query.len(), "").send(&most);
    let unfinished: Vec<_> = (0..8).map(begin).collect();

    let whole = || server.post_bytes("/api/commands", (most.clone() + query).into_bytes());
    let ninth = whole().status;
    server.schema();
    // The end of an earlier body may still have been in the kernel's buffers, so any of the nine can be the one too many.
    let status = |answer: String| answer["HTTP/1.1 ".len()..][..3].parse().unwrap();
    let mut statuses: Vec<u16> = unfinished.into_iter().map(|request| status(request.finish(query))).collect();
    statuses.push(ninth);
    statuses.sort();
    statuses.dedup();
    assert_eq!(statuses, [200, 503]);
    whole().expect(200);
}

#[test]
fn sqlites_log_is_cut_back_under_reads_that_never_pause() {
    let server = yard::bare(Database::Sqlite);
    let endless = endless_query(&server);
    let server = server.stop().flags(&["--query-timeout", "0.2"]).start();
    let wal = server.launch().data_dir().join("ramie.db-wal");

    let is_done = AtomicBool::new(false);
    let longest = thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                while !is_done.load(Relaxed) {
                    server.fail(endless.clone());
                }
            });
        }
        // Each is in the log twice, as an entity and as a change.
        let write = |_| {
            server.send(create(PLANT, json!({"Yard/Notes": ".".repeat(MIB)})));
            wal.metadata().map_or(0, |file| file.len())
        };
        let longest = (0..50).map(write).max().unwrap();
        is_done.store(true, Relaxed);
        longest
    });
    assert_eq!(server.count(PLANT), 80);
    assert!((1..100 << 20).contains(&longest), "{longest}");
}

on_postgres!(
    fn an_export_is_turned_away_when_no_temporary_file_can_be_made(db: Database) {
        let server = yard::bare(db);
        std::fs::remove_dir_all(server.launch().data_dir()).unwrap();
        server.get("/api/export?type=Yard/Plant&format=csv").error(507).mentions("no room");
        assert_eq!(server.count(PLANT), 0);
    }
);
