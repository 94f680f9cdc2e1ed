//! What a user may not see or do through commands, they may not through GraphQL.

use super::garden;
use crate::support::*;

on_both_databases! {
    fn what_is_hidden_is_in_no_schema_result_or_message(db: Database) {
        let server = garden(db);
        server.run(schema_batch(vec![new_type("Vault/Coin", &[])]));
        server.act("plants(id: {isNull: false})", r#"overwriteCareSheet(value: "For {{Name}}")"#);
        let user = server.user("visitor", "member");
        assert!(user.graphql_spaces().is_empty());
        server.grant(&user, "viewer", json!({"type": BED}));
        server.grant(&user, "editor", json!({"type": PLANT, "entity": id("Chive")}));

        assert_eq!(user.graphql_spaces(), ["Yard"]);
        user.post("/api/graphql/space/Vault", &json!({"query": "{ me { id } }"})).error(404);
        let everything = "{ __schema { types { name description fields { name description args { name } } inputFields { name } } } }";
        let schema = user.ask(everything).to_string().to_lowercase();
        assert!(schema.contains("yardplant") && !["pest", "keeper", "coin"].iter().any(|word| schema.contains(word)));
        assert!(!user.ask_in_vain("{ findBeds { keepe { id } } findPest { id } }").message.contains("keeper"));
        let by_variable = user.graphql(
            "Yard",
            "query($by: YardBedOrder) { findBeds(orderBy: $by) { id } }",
            json!({"by": {"keepe": "ASC"}}),
        );
        assert!(!by_variable.to_string().contains("keeper"), "{by_variable}");

        let north = user.ask("{ findBeds(limit: 1) { plants { name careSheet { text } } } }");
        assert_eq!(north["findBeds"][0]["plants"], json!([{"name": "Chive", "careSheet": {"text": "For Chive"}}]));
        assert_eq!(user.names(r#"findBeds(plants: {contains: {name: {is: "Basil"}}})"#), "");

        let all = "plants(id: {isNull: false})";
        let template = r#"overwriteCareSheet(value: "{= Bed.Plants:Name =} {{Bed.Keeper.Name}}")"#;
        assert_eq!(user.act(all, template), "Overwrite Care Sheet: Care Sheet updated for 1 Plant");
        let sheets = pluck(&server.ask("{ findPlants(limit: 3) { careSheet { md } } }")["findPlants"], "careSheet");
        assert_eq!(pluck(&sheets, "md"), json!(["For Basil", "For fern", "Chive {{Bed.Keeper.Name}}"]));
        user.ask_in_vain(&format!(r#"mutation {{ {all} {{ update(parent: {{name: {{is: "Basil"}}}}) {{ message }} }} }}"#))
            .named("entity.error/entity-not-found");
        user.ask_in_vain(&format!("mutation {{ {all} {{ deleteBed {{ message }} }} }}")).named("access.error/forbidden");
    }
}
