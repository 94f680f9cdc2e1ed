//! PostgreSQL comes back behind, a node freezes, or the link is cut during a commit.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::support::*;
use crate::webhooks::{Hook, launch, sow};

#[derive(Clone, Copy, PartialEq)]
enum Cut {
    BeforeCommit,
    AfterCommit,
}

/// Stands between a server and its database, and cuts the connection that next commits a change.
struct Relay {
    url: String,
    cut: Arc<Mutex<Option<Cut>>>,
}

impl Relay {
    fn to(database_url: &str) -> Self {
        let (mut url, listener) = (url::Url::parse(database_url).unwrap(), TcpListener::bind("127.0.0.1:0").unwrap());
        let (database_port, cut) = (url.port().unwrap(), Arc::<Mutex<Option<Cut>>>::default());
        url.set_port(Some(listener.local_addr().unwrap().port())).unwrap();
        let planned = cut.clone();
        thread::spawn(move || {
            for server in listener.incoming().flatten() {
                let (database, planned) = (TcpStream::connect(("127.0.0.1", database_port)).unwrap(), planned.clone());
                let (mut from, mut to) = (database.try_clone().unwrap(), server.try_clone().unwrap());
                thread::spawn(move || io::copy(&mut from, &mut to));
                thread::spawn(move || Self::forward(server, database, &planned));
            }
        });
        Self { url: url.into(), cut }
    }

    fn forward(mut server: TcpStream, mut database: TcpStream, planned: &Mutex<Option<Cut>>) -> io::Result<()> {
        let (mut buffer, mut has_written) = (vec![0; 1 << 16], false);
        while let length @ 1.. = server.read(&mut buffer)? {
            let text = String::from_utf8_lossy(&buffer[..length]);
            has_written |= text.contains("Sage");
            let cut = planned.lock().unwrap().take_if(|_| has_written && text.contains("COMMIT"));
            if cut.is_some() {
                server.shutdown(Shutdown::Both)?;
            }
            if cut != Some(Cut::BeforeCommit) {
                database.write_all(&buffer[..length])?;
            }
        }
        database.shutdown(Shutdown::Write)
    }
}

on_postgres!(
    fn nothing_is_skipped_after_the_database_has_gone_back(db: Database) {
        let server = launch(db).start();
        server.run(yard::schema());
        let (hook, database) = (Hook::on(&server, PLANT), server.launch().postgres().unwrap());
        let (kept, copy) = (server.last_change(), database.copy());

        sow(&server, &["Lost 1", "Lost 2", "Lost 3"]);
        server.run(add_field(PLANT, "Yard/Depth", "fibery/int", json!({})));
        let depths = select(PLANT, json!(["Yard/Depth"]), json!({}));
        server.run(depths.clone());
        let lost = hook.wait_for(3)[2].sequence();

        database.replace_by(copy);
        wait_until("the server has found its database", || server.get("/healthz").status == 200);
        server.fail(depths).named("entity.error/schema-field-not-found");
        let new = ["New 1", "New 2", "New 3", "New 4", "New 5"];
        sow(&server, &new);
        wait_until("the last is delivered", || hook.taken().iter().any(|it| created_name(&it.change) == "New 5"));
        let mut delivered = hook.names(8).split_off(3);
        delivered.dedup();
        assert_eq!(delivered, new);

        server.get(&format!("/api/changes?since={lost}")).error(410).mentions("gone back");
        assert_eq!(Vec::from_iter(server.changes_since(kept, "").iter().map(created_name)), new);
        let of_plants = json!({"where": [{"field": "typeId", "operator": "=", "value": PLANT}]});
        assert_eq!(items(&server.post("/api/history/v2/search", &of_plants).json()["items"]).len(), 5);
    }

    fn a_node_that_is_frozen_inside_a_write_is_given_up_on(db: Database) {
        let frozen = yard::bare(db);
        let other = frozen.another_node();
        thread::scope(|scope| {
            let (stopped, has_stopped) = std::sync::mpsc::channel();
            let (frozen, other) = (&frozen, &other);
            scope.spawn(move || {
                has_stopped.recv().unwrap();
                sow(other, &["Dill"]);
                frozen.send_signal("CONT");
            });
            while_plants_are_held(frozen, add(PLANT, "Sage", json!({})), || {
                frozen.send_signal("STOP");
                stopped.send(()).unwrap();
            });
        });
        assert_eq!(other.titles(PLANT), json!(["Dill", "Sage"]));
    }

    fn a_write_whose_commit_gets_no_answer_is_stored_once_and_told_so(db: Database) {
        let launch = yard::bare(db).stop();
        let relay = Relay::to(&launch.postgres().unwrap().url());
        let server = launch.through(&relay.url).start();
        for (cut, count) in [(Cut::AfterCommit, 1), (Cut::BeforeCommit, 2)] {
            *relay.cut.lock().unwrap() = Some(cut);
            server.run(create(PLANT, json!({"Yard/Name": "Sage"})));
            assert!(relay.cut.lock().unwrap().is_none());
            assert_eq!(server.count(PLANT), count);
        }
    }
);
