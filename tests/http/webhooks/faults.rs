//! Everything goes wrong at once, and the receiver still ends with a true ledger.
//!
//! `FAULT_SEED` chooses the faults, and `FAULT_ROUNDS` how many there are.

use std::collections::BTreeSet;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, RwLock};
use std::thread;
use std::time::Duration;

use rand::prelude::*;
use reqwest::Method;

use super::{Hook, launch, planted, sow};
use crate::support::*;

const WRITERS: usize = 4;
/// Keeps a writer from spinning while its node is down, and from burying the receiver.
const BETWEEN_WRITES: Duration = Duration::from_millis(20);

/// What the writers share with the test that troubles them.
#[derive(Default)]
struct Load {
    nodes: RwLock<Vec<Client>>,
    acknowledged: Mutex<BTreeSet<String>>,
    refused: AtomicUsize,
    is_over: AtomicBool,
}

impl Load {
    fn write(&self, writer: usize) {
        for name in (0..).map(|n| format!("{writer}.{n}")).take_while(|_| !self.is_over.load(Relaxed)) {
            let node = self.nodes.read().map(|nodes| nodes[writer % nodes.len()].clone()).unwrap();
            let sent = node.request(Method::POST, "/api/commands").json(&add(PLANT, &name, json!({}))).send();
            match sent.and_then(|response| response.json::<Value>()) {
                Ok(envelope) if envelope["success"] == true => drop(self.acknowledged.lock().unwrap().insert(name)),
                _ => drop(self.refused.fetch_add(1, Relaxed)),
            }
            thread::sleep(BETWEEN_WRITES);
        }
    }

    fn wait_for_writes(&self, count: usize) {
        let enough = self.acknowledged.lock().unwrap().len() + count;
        wait_until("writes are acknowledged again", || self.acknowledged.lock().unwrap().len() >= enough);
    }
}

/// Ends the writers, also when the test fails.
struct Ending<'a>(&'a Load);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.is_over.store(true, Relaxed);
    }
}

/// Fails some changes once, in one of three ways. It hangs until the node that called is killed, or gives up.
fn be_unreliable(hook: &Hook, seed: u64) {
    let state = Mutex::new((StdRng::seed_from_u64(seed), 0));
    hook.answer_with(move |delivery| {
        let (rng, highest) = &mut *state.lock().unwrap();
        let is_first_try = std::mem::replace(highest, delivery.sequence().max(*highest)) < delivery.sequence();
        match delivery.sequence() {
            _ if !is_first_try => Answer::Status(200),
            30 => Answer::Hang,
            _ if rng.random_ratio(1, 150) => [Answer::Status(500), Answer::HangUp].choose(rng).unwrap().clone(),
            10 | 60 => Answer::Status(503),
            _ => Answer::Status(200),
        }
    });
}

/// Nothing is missing, and nothing is tried before all that came earlier has been taken.
#[track_caller]
fn assert_true_ledger(hook: &Hook, changes: &[Value]) {
    let last = changes.last().unwrap()["sequenceId"].as_u64().unwrap();
    wait_until("the last change is delivered", || hook.taken().iter().any(|taken| taken.sequence() == last));

    for deliveries in [hook.taken(), hook.tries()] {
        let mut seen = BTreeSet::new();
        let firsts = deliveries.into_iter().filter(|delivery| seen.insert(delivery.sequence()));
        assert_eq!(Vec::from_iter(firsts.map(|delivery| delivery.change)), changes);
    }
}

on_both_databases!(
    fn no_acknowledged_change_is_lost_or_out_of_order(db: Database) {
        let seed = env_number("FAULT_SEED", 1);
        let _shown = OnFailure(format!("To repeat this: FAULT_SEED={seed} cargo test faults"));
        let mut rng = StdRng::seed_from_u64(seed);
        let mut nodes = vec![launch(db).start()];
        nodes.extend((db == Database::Postgres).then(|| nodes[0].another_node()));
        nodes[0].run(yard::schema());
        let (since, hook, load) = (nodes[0].last_change(), Hook::on(&nodes[0], PLANT), &Load::default());
        be_unreliable(&hook, seed);
        let point_writers_at =
            |nodes: &[Server]| *load.nodes.write().unwrap() = nodes.iter().map(|node| Client::clone(node)).collect();
        point_writers_at(&nodes);

        thread::scope(|scope| {
            let _ending = Ending(load);
            (0..WRITERS).for_each(|writer| drop(scope.spawn(move || load.write(writer))));
            for round in 0..env_number("FAULT_ROUNDS", 4) {
                // So that each fault meets deliveries under way.
                let enough = hook.tries().len() + rng.random_range(1..15);
                load.wait_for_writes(rng.random_range(5..30));
                hook.wait_for_tries(enough);

                match nodes[0].launch().postgres().filter(|_| round % 3 == 1) {
                    Some(database) => {
                        let enough = load.refused.load(Relaxed) + 2 * WRITERS;
                        database.set_reachable(false);
                        wait_until("the writers feel the cut", || load.refused.load(Relaxed) >= enough);
                        database.set_reachable(true);
                    }
                    None => {
                        let restarted = nodes.remove(0).kill().start();
                        nodes.push(restarted);
                        point_writers_at(&nodes);
                    }
                }
            }
            load.wait_for_writes(WRITERS);
        });

        let changes = nodes[0].changes_since(since, "");
        let logged = BTreeSet::from_iter(changes.iter().map(|change| created_name(change).to_owned()));
        assert!(logged.is_superset(&load.acknowledged.lock().unwrap()), "an acknowledged change is not in the log");
        assert_eq!(logged.len() as u64, nodes[0].count(PLANT));
        assert_true_ledger(&hook, &changes);
    }
);

on_postgres!(
    fn a_node_that_was_frozen_past_its_lease_neither_sends_nor_saves(db: Database) {
        let frozen = planted(db);
        let hook = Hook::on(&frozen, PLANT);
        hook.answer(Answer::Hang);
        frozen.send(json!([add(PLANT, "Sage", json!({})), add(PLANT, "Dill", json!({}))]));
        hook.wait_for_tries(1);
        let (other, database) = (frozen.another_node(), frozen.launch().postgres().unwrap());

        // Locks that it holds would stay for ten seconds.
        frozen.send_signal("STOP");
        database.sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'");
        hook.answer(Answer::Status(200));
        assert_eq!(hook.names(2), ["Sage", "Dill"]);
        hook.listed_when(&other, |listed| listed["pending"] == 0);

        frozen.send_signal("CONT");
        sow(&frozen, &["Mint"]);
        hook.wait_for(3);
        frozen.stop();
        assert_eq!(hook.names(3), ["Sage", "Dill", "Mint"]);
        let listed = hook.listed_when(&other, |listed| listed["pending"] == 0);
        assert_eq!(pluck(&listed["runs"], "http_status"), json!(["200", "200", "200"]));
    }

    fn commits_on_another_node_are_noticed_without_any_notice(db: Database) {
        let one = planted(db);
        let hook = Hook::on(&one, PLANT);
        sow(&one, &["Sage"]);
        hook.wait_for(1);
        one.launch()
            .postgres()
            .unwrap()
            .sql("DROP TRIGGER announce ON change_counter; DROP TRIGGER announce ON webhooks");

        let other = one.another_node();
        sow(&other, &["Dill"]);
        hook.wait_for(2);
        other.post(&hook.path("/replay"), &json!({"since": other.last_change() - 1})).expect(200);
        assert_eq!(hook.names(3), ["Sage", "Dill", "Dill"]);
    }
);
