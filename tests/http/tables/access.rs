//! An import and an export see and change only what their user may.

use crate::support::*;

on_both_databases!(
    fn an_export_holds_only_what_its_user_can_see(db: Database) {
        let server = yard::planted(db);
        let ines = server.user("ines", "member");
        ines.export(PLANT, "").error(400).named("entity.error/schema-type-not-found");
        for (type_name, word) in [(PLANT, "Basil"), (PLANT, "fern"), (PEST, "Aphid")] {
            server.grant(&ines, "viewer", json!({"type": type_name, "entity": id(word)}));
        }
        assert_eq!(ines.export(PLANT, "field=Name&field=Pests").text(), "Name,Pests\nBasil,Aphid\nfern,\n");
        let everything = ines.export(PLANT, "").text();
        assert!(!everything.contains("Bed") && !everything.contains("North"), "{everything}");
    }

    fn an_import_is_held_to_its_users_access(db: Database) {
        let server = yard::planted(db);
        let ines = server.user("ines", "member");
        server.grant(&ines, "contributor", json!({"type": PLANT}));
        server.grant(&ines, "viewer", json!({"type": PEST, "entity": id("Aphid")}));
        let before = server.everything();

        ines.import("Yard/Tool", "", "Name\nDibber\n").error(403);
        ines.import(BED, "", "Name\nWest\n").error(403);
        ines.import(PEST, "", "Name\nVole\n").error(403);
        ines.import(PLANT, "addFields=true", "Name,Spread\nRue,1\n").error(403);
        ines.import(PLANT, "key=Name", "Name,Height\nRue,1\nBasil,2\n").error(403).mentions("Row 3");
        ines.import(PLANT, "", "Name,Pests\nRue,Slug\n").error(400).mentions("no entity called \"Slug\"");
        ines.import(PLANT, "", format!("Name,Pests\nRue,{}\n", id("Slug"))).error(404);
        ines.import(PLANT, "", "Name,Bed\nRue,North\n").error(400).mentions("matches no field");
        assert_eq!(server.everything(), before);

        assert_eq!(ines.imported(PLANT, "", "Name,Pests,Light\nRue,Aphid,Sun\n"), [1, 0, 0]);
        assert_eq!(ines.imported(PLANT, "key=Name", "Name,Height\nRue,1\n"), [0, 1, 0]);
    }
);
