//! Writers that meet. On PostgreSQL they come in through two nodes.

use crate::support::*;

const WRITERS: usize = 8;

/// Runs `work` for each of the writers at once, with a client and the writer's number.
fn race(server: &Server, work: &(dyn Fn(&Client, usize) -> Value + Sync)) -> Vec<Value> {
    let other = server.launch().postgres().map(|_| server.another_node());
    let nodes = [server, other.as_ref().unwrap_or(server)];
    at_once(WRITERS, |writer| work(nodes[writer % 2], writer))
}

on_both_databases!(
    fn create_or_update_calls_at_once_never_both_create(db: Database) {
        let server = yard::bare(db);
        server.run(set_field_meta(PEST, "Yard/Name", "fibery/unique?", json!(true)));
        race(&server, &|client, writer| {
            for (round, kind) in (0..5).flat_map(|round| [(round, PLANT), (round, PEST)]) {
                let entities = (0..4).map(|n| json!({"Yard/Name": format!("{round}.{}", (n + writer) % 4)}));
                let action = ["skip-create", "update-latest"][writer / 2 % 2];
                client.run(create_or_update(kind, "Yard/Name", action, entities.collect()));
            }
            Value::Null
        });
        assert_eq!((server.count(PLANT), server.count(PEST)), (20, 20));
    }

    fn of_writers_that_want_one_unique_value_one_wins(db: Database) {
        let server = yard::bare(db);
        server.run(set_field_meta(PLANT, "Yard/Name", "fibery/unique?", json!(true)));
        let envelopes = race(&server, &|client, _| client.send(create(PLANT, json!({"Yard/Name": "Sage"}))));
        let losers: Vec<_> = envelopes.iter().filter_map(Failure::from_envelope).map(|loser| loser.name).collect();
        assert_eq!(losers, ["entity.error/schema-field-unique-failed"; WRITERS - 1]);
        assert_eq!(server.count(PLANT), 1);
    }

    fn writers_of_different_fields_of_one_entity_all_leave_their_mark(db: Database) {
        let server = yard::planted(db);
        let fields: Vec<_> = (0..WRITERS).map(|writer| format!("Yard/Tally {writer}")).collect();
        server.run(schema_batch(fields.iter().map(|field| new_field(PLANT, field, "fibery/int", json!({}))).collect()));
        race(&server, &|client, writer| {
            (1..=10).map(|tally| client.run(update(PLANT, "Moss", json!({&fields[writer]: tally})))).collect()
        });
        for field in &fields {
            assert_eq!(server.read(PLANT, "Moss", &[field]), 10);
        }
    }

    fn links_moved_at_once_from_both_ends_stay_consistent(db: Database) {
        let server = yard::planted(db);
        let (beds, keepers, plants) = (["North", "South", "Spare"], ["Ada", "Bo"], ["Basil", "fern", "Chive", "Moss"]);
        race(&server, &|client, writer| {
            for turn in writer..writer + 12 {
                let (bed, keeper, plant) = (beds[turn % 3], keepers[(turn + writer / 2) % 2], plants[turn % 4]);
                client.run(match (turn + writer / 4) % 4 {
                    0 => update(BED, bed, json!({"Yard/Keeper": link(keeper)})),
                    1 => update(KEEPER, keeper, json!({"Yard/Bed": link(bed)})),
                    2 => update(PLANT, plant, json!({"Yard/Bed": link(bed)})),
                    _ => collection("add", BED, bed, "Yard/Plants", &plants),
                });
            }
            Value::Null
        });

        for keeper in keepers {
            let kept = server.matching(BED, json!(["=", ["Yard/Keeper", "Yard/Name"], keeper]), json!({}));
            assert!(items(&kept).len() <= 1, "{keeper} keeps {kept}");
            assert_eq!(server.linked(KEEPER, keeper, "Yard/Bed"), kept[0]);
        }
        let sizes = server.column(BED, json!(["q/count", ["Yard/Plants", "fibery/id"]]), json!({}));
        assert_eq!(items(&sizes).iter().filter_map(Value::as_u64).sum::<u64>(), 4);
    }

    fn collections_set_at_once_end_as_one_writer_wanted(db: Database) {
        let server = yard::bare(db);
        let wanted = |writer: usize| [format!("Pest {writer}a"), format!("Pest {writer}b")];
        server.run(batch((0..WRITERS).flat_map(wanted).map(|pest| add(PEST, &pest, json!({}))).collect()));
        server.run(add(PLANT, "Sage", json!({})));
        race(&server, &|client, writer| {
            let [a, b] = wanted(writer);
            client.run(collection("set", PLANT, "Sage", "Yard/Pests", &[&a, &b]))
        });
        let pests = server.linked(PLANT, "Sage", "Yard/Pests");
        assert!((0..WRITERS).any(|writer| pests == json!(wanted(writer))), "{pests}");
    }

    fn batches_that_take_the_same_entities_in_opposite_orders_all_succeed(db: Database) {
        let server = yard::planted(db);
        race(&server, &|client, writer| {
            let mut writes = vec![
                update(PLANT, "Moss", json!({"Yard/Height": writer})),
                update(PEST, "Moth", json!({"Yard/Harm": writer})),
            ];
            writes.rotate_left(writer / 2 % 2);
            client.run(batch(writes))
        });
        assert_eq!(server.read(PLANT, "Moss", &["Yard/Height"]), server.read(PEST, "Moth", &["Yard/Harm"]));
    }

    fn no_link_is_left_to_an_entity_deleted_at_the_same_moment(db: Database) {
        let server = yard::bare(db);
        server.run(set_field_meta(PLANT, "Yard/Bed", "fibery/required?", json!(true)));
        let beds: Vec<_> = (0..20).map(|n| format!("Bed {n}")).collect();
        server.run(batch(beds.iter().map(|bed| add(BED, bed, json!({}))).collect()));
        race(&server, &|client, writer| {
            let write = |bed: &String| match writer % 4 {
                0 => create(PLANT, json!({"Yard/Bed": link(bed)})),
                _ => delete(BED, bed),
            };
            beds.iter().map(|bed| Failure::from_envelope(&client.send(write(bed))).is_some()).collect()
        });
        assert_eq!(server.matching(PLANT, json!(["q/null?", ["Yard/Bed", "Yard/Name"]]), json!({})), json!([]));
    }

    fn readers_never_see_half_a_batch(db: Database) {
        let server = yard::bare(db);
        race(&server, &|client, writer| {
            for _ in 0..15 {
                if writer < 3 {
                    client.run(batch(vec![create(PLANT, json!({})), create(BED, json!({})), create(PLANT, json!({}))]));
                } else {
                    assert_eq!(client.count(PLANT) % 2, 0);
                }
            }
            Value::Null
        });
        assert_eq!(server.count(PLANT), 90);
    }
);

on_postgres!(
    fn writes_that_wait_share_a_commit_and_each_gets_its_own_answer(db: Database) {
        let server = yard::bare(db);
        let database = server.launch().postgres().unwrap();
        let is_doomed = |number: usize| number % 10 == 7;
        let send = |number: usize| {
            let sow = add(PLANT, &format!("Seedling {number}"), json!({}));
            let body = batch([sow].into_iter().chain(is_doomed(number).then(|| delete(PLANT, "Nobody"))).collect());
            server.send_head("/api/commands", body.to_string().len(), "").send(&body.to_string())
        };
        let mut waiting = Vec::new();
        while_plants_are_held(&server, add(PLANT, "Slow", json!({})), || waiting.extend((0..40).map(send)));

        for (number, request) in waiting.into_iter().enumerate() {
            let answer = request.finish("");
            let expected = if is_doomed(number) { id("Nobody") } else { format!("\"Seedling {number}\"") };
            assert!(answer.contains(&expected), "{answer}");
        }
        let public_ids = server.column(PLANT, json!(["fibery/public-id"]), json!({}));
        assert_eq!(public_ids, Value::from_iter((1..=37).map(|number| number.to_string())));
        let commits = database.sql("SELECT count(DISTINCT xmin::text) FROM changes");
        assert!(commits.parse::<u32>().unwrap() < 20, "{commits}");
    }
);
