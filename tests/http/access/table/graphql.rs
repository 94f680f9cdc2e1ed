//! GraphQL's actions. Each is taken on a plant of its own, with a bed and a pest, that the admin has made.

use super::Does::Write;
use super::Needs::{Creating, Editor, Sight};
use super::{Needs, callers, is_refusal};
use crate::connectors::harbour::launch;
use crate::support::*;

const ACTIONS: &[(Needs, &str)] = &[
    (Creating, r#"create(name: "Rue")"#),
    (Sight, r#"addComment(value: "Lush")"#),
    (Editor, "update(height: 3)"),
    (Editor, "delete"),
    (Editor, "moveToFinalState"),
    (Editor, "assignToMe"),
    (Editor, r#"appendContentToCare(value: "Prune")"#),
    (Editor, r#"addFileFromUrl(url: "SOURCE")"#),
    (Editor, r#"addPestsItem(name: "Vole")"#),
    (Editor, r#"linkPests(name: {is: "Moth"})"#),
    (Editor, "unlinkPests"),
    (Editor, "updateBed(area: 1)"),
    (Editor, "deleteBed"),
];

on_both_databases!(
    fn every_role_and_level_meets_every_kind_of_action(db: Database) {
        let server = launch(db).start();
        let mixins =
            ["Files/Files-mixin", "comments/comments-mixin", "workflow/workflow", "assignments/assignments-mixin"];
        server.run(batch(vec![
            yard::schema(),
            add_field(PLANT, "Yard/Care", "Collaboration~Documents/Document", json!({})),
            command("fibery.app/install-mixins", json!({"types": {PLANT: mixins}})),
            yard::entities(),
        ]));
        let (callers, source) = (callers(&server), format!("{}/healthz", server.url()));

        let (mut faults, mut plants, mut is_used) = (Vec::new(), 0, true);
        for (needs, action) in ACTIONS {
            let action = action.replace("SOURCE", &source);
            let query = format!("mutation($id: ID) {{ plants(id: {{is: $id}}) {{ {action} {{ message }} }} }}");
            for caller in &callers {
                if is_used {
                    plants += 1;
                    let (plant, bed) = (format!("Plant {plants}"), format!("Bed {plants}"));
                    let values = json!({"Yard/Bed": link(&bed), "Yard/Pests": links(&["Slug"])});
                    server.run(batch(vec![add(BED, &bed, json!({})), add(PLANT, &plant, values)]));
                }
                let body = json!({"query": query, "variables": {"id": id(&format!("Plant {plants}"))}});
                let (before, reply) = (server.last_change(), caller.client.post("/api/graphql/space/Yard", &body));
                is_used = server.last_change() != before;

                // What a caller can't see, their filter doesn't find.
                let is_right = match caller.may(*needs, Write) {
                    true => is_used && caller.fault(&action, true, &reply).is_none(),
                    false => !is_used && (is_refusal(&reply) || caller.level == "submitter"),
                };
                faults.extend(
                    (!is_right)
                        .then(|| format!("{action} as {} with {}: {:.200}", caller.role, caller.level, reply.text())),
                );
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
);
