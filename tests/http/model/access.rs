//! For random data, grants and queries, a user's answers are an admin's once all that the user can't see is deleted.

use std::collections::HashSet;

use rand::prelude::*;

use super::world::{self, TYPES, World};
use super::{difference, generate, graphql};
use crate::support::*;

const QUERIES_IN_A_WORLD: usize = 80;
const GRAPHQL_QUERIES_IN_A_WORLD: usize = 25;

on_both_databases!(
    fn a_user_is_answered_as_if_what_is_hidden_did_not_exist(db: Database) {
        let first = env_number("MODEL_SEED", 1);
        for seed in first..first + env_number("MODEL_WORLDS", 3) {
            let _shown =
                OnFailure(format!("To repeat this: MODEL_SEED={seed} MODEL_WORLDS=1 cargo test model::access"));
            let mut rng = StdRng::seed_from_u64(seed);
            let server = Server::start(db);
            let role = *["member", "observer", "guest"].choose(&mut rng).unwrap();
            let user = server.user("reader", role);
            server.run(world::schema());

            let (world, mut writes) = World::random(&mut rng);
            let own = create_some_as(&user, &mut writes, &mut rng);
            server.run(batch(writes));
            let (known_types, hidden) = grant_at_random(&server, &user, role, &world, &own, &mut rng);

            let queries = (0..QUERIES_IN_A_WORLD).map(|_| generate::random_query(&world, &mut rng));
            let answers: Vec<_> = queries
                .map(|(asked, params)| query(asked, params))
                .map(|asked| (user.send(asked.clone()), asked))
                .collect();
            let in_graphql: Vec<_> = (0..if known_types.is_empty() { 0 } else { GRAPHQL_QUERIES_IN_A_WORLD })
                .map(|_| graphql::random_query(&|name| known_types.contains(name), &mut rng))
                .map(|asked| (data_of(user.graphql("Lab", &asked, Value::Null)), asked))
                .collect();
            assert!(!hidden.is_empty());
            server.run(batch(hidden));

            for (answer, asked) in in_graphql {
                let expected = data_of(server.graphql("Lab", &asked, Value::Null));
                assert!(answer == expected, "{asked}\n{}", difference(&answer, &expected, "data"));
            }

            let links_to_unknown = links_to_unknown(&server, &known_types);
            for (mut answer, asked) in answers {
                if !known_types.contains(&asked["args"]["query"]["q/from"].as_str().unwrap()) {
                    assert_eq!(answer["result"]["name"], "entity.error/schema-type-not-found");
                } else if walks_on_after(&asked, &links_to_unknown) {
                    // The right answer depends on whether a hidden field is a collection, which the user may not learn.
                    assert_eq!(answer["success"], true, "{asked}\n{answer}");
                } else {
                    let mut expected = server.send(asked.clone());
                    if links_to_unknown.iter().any(|link| asked.to_string().contains(&link.to_string())) {
                        [&mut answer, &mut expected].into_iter().for_each(spell_nothing_alike);
                    }
                    assert!(
                        expected["success"] == true && answer == expected,
                        "{asked}\n{}",
                        difference(&answer, &expected, "reply")
                    );
                }
            }
        }
    }
);

/// The names of the fields that lead to a type that the user doesn't know of.
fn links_to_unknown(server: &Server, known_types: &HashSet<&str>) -> Vec<Value> {
    let fields = TYPES.into_iter().flat_map(|name| items(&server.schema_type(name)["fibery/fields"]).to_vec());
    let is_unknown = |name: &str| TYPES.contains(&name) && !known_types.contains(name);
    fields
        .filter(|field| is_unknown(field["fibery/type"].as_str().unwrap()))
        .map(|field| field["fibery/name"].clone())
        .collect()
}

/// Whether a path in the query goes through one of these links, and then through another.
fn walks_on_after(query: &Value, links: &[Value]) -> bool {
    match query {
        Value::Array(path) if path.iter().all(Value::is_string) => {
            path.iter().rev().skip(2).any(|name| links.contains(name))
        }
        Value::Array(items) => items.iter().any(|item| walks_on_after(item, links)),
        Value::Object(members) => members.values().any(|member| walks_on_after(member, links)),
        _ => false,
    }
}

/// Whether nothing is `null` or `[]`, and a sum `0` or `"0"`, depends on a field's type, which a hidden one can't tell.
fn spell_nothing_alike(value: &mut Value) {
    match value {
        Value::Object(members) => members.values_mut().for_each(spell_nothing_alike),
        Value::Array(items) => items.iter_mut().for_each(spell_nothing_alike),
        _ => {}
    }
    if value.as_array().is_some_and(|items| items.iter().all(Value::is_null)) {
        *value = Value::Null;
    } else if *value == "0" {
        *value = json!(0);
    }
}

/// Makes the user the creator of about half of the entities, and returns their ids.
fn create_some_as(user: &User, writes: &mut [Value], rng: &mut StdRng) -> HashSet<Value> {
    let creates = writes.iter_mut().filter(|write| write["command"] == "fibery.entity/create");
    let mut own = HashSet::new();
    for entity in creates.map(|write| &mut write["args"]["entity"]).filter(|_| rng.random_bool(0.5)) {
        entity["fibery/created-by"] = link(&user.id);
        own.insert(entity["fibery/id"].clone());
    }
    own
}

/// Returns the types that the user comes to know of, and the commands that delete all that they can't see.
fn grant_at_random(
    server: &Server,
    user: &User,
    role: &str,
    world: &World,
    own: &HashSet<Value>,
    rng: &mut StdRng,
) -> (HashSet<&'static str>, Vec<Value>) {
    let [theirs, others] =
        ["Theirs", "Others"].map(|name| server.run(command("ramie.group/create", json!({"name": name})))["id"].clone());
    server.run(command("ramie.group/set-members", json!({"group": theirs, "users": [user.id]})));
    let grantees = [
        (json!({"user": user.id}), true),
        (json!({"group": theirs}), true),
        (json!({"everyone": true}), role != "guest"),
        (json!({"group": others}), false),
    ];

    let (mut grants, mut known_types, mut hidden) = (Vec::new(), HashSet::new(), Vec::new());
    // Whether the grant counts for the user.
    let mut grant = |rng: &mut StdRng, scope: Value, level: &str| {
        let (grantee, counts) = grantees.choose(rng).unwrap();
        grants.push(command("ramie.access/grant", with(with(scope, json!({"level": level})), grantee.clone())));
        *counts
    };
    for (index, type_name) in TYPES.into_iter().enumerate() {
        // The first type is never seen whole, so that every world hides something.
        let levels = [None, Some("submitter"), Some("submitter"), Some("viewer")];
        let level = levels[..if index == 0 { 3 } else { 4 }].choose(rng).unwrap();
        let level = level.filter(|level| grant(rng, json!({"type": type_name}), level));
        let share = *[0.0, 0.4, 0.8].choose(rng).unwrap();
        for id in world.all(type_name).into_iter().map(|entity| world.value(entity, "fibery/id")) {
            let on_entity = *["viewer", "contributor", "editor", "creator"].choose(rng).unwrap();
            let is_shared = rng.random_bool(share) && grant(rng, json!({"type": type_name, "entity": id}), on_entity);
            known_types.extend((is_shared || level.is_some()).then_some(type_name));
            if !(is_shared || level == Some("viewer") || (level == Some("submitter") && own.contains(id))) {
                hidden.push(delete(type_name, id.as_str().unwrap()));
            }
        }
    }
    server.run(batch(grants));
    (known_types, hidden)
}
