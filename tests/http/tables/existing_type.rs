//! An import into a type that is there.

use crate::support::*;

on_both_databases!(
    fn columns_find_their_fields_and_titles_their_entities(db: Database) {
        let server = yard::planted(db);
        server.run(add_field(PLANT, "Yard/Care", "Collaboration~Documents/Document", json!({})));
        let file = "NAME;height;Yard/Cost;edible;light;BED;Pests;Parent;Season;Care\n\
                    Sprig;12;2,5;x;SUN;north;\"Slug, aphid\";Mint;1 May 2031 - 30 Sep 2031;Water **daily**\n\
                    Mint;40;€ 3;;;Spare;;;;\n";
        assert_eq!(server.imported(PLANT, "", file), [2, 0, 0]);

        let path = |field: &str| json!([field, "Yard/Name"]);
        let selected = json!({
            "height": "Yard/Height", "cost": "Yard/Cost", "edible": "Yard/Edible", "season": "Yard/Season",
            "light": ["Yard/Light", "enum/name"], "bed": path("Yard/Bed"), "pests": path("Yard/Pests"),
            "parent": path("Yard/Parent"),
        });
        let expected = json!([
            {"height": 12, "cost": "2.5", "edible": true, "season": {"start": "2031-05-01", "end": "2031-09-30"},
             "light": "Sun", "bed": "North", "pests": ["Aphid", "Slug"], "parent": "Mint"},
            {"height": 40, "cost": "3", "edible": null, "season": null,
             "light": null, "bed": "Spare", "pests": [], "parent": null},
        ]);
        assert_eq!(server.run(select(PLANT, selected, json!({"q/offset": 4}))), expected);
        let secret = server.column(PLANT, json!(["Yard/Care", "Collaboration~Documents/secret"]), json!({}))[4].take();
        let document = server.get(&format!("/api/documents/{}?format=md", secret.as_str().unwrap())).json();
        assert_eq!(document["content"], "Water **daily**");
    }

    fn a_key_updates_in_place_and_only_what_the_file_has(db: Database) {
        let server = yard::planted(db);
        let file = "Name,Height,Pests\nBasil,31,Moth\nfern,45,Slug\nChive,,\nDill,5,\nDill,6,\n";
        let report = server.import(PLANT, "key=name&dryRun=true", file).expect(200).json();
        assert_eq!((&report["created"], &report["updated"], &report["unchanged"]), (&json!(1), &json!(3), &json!(1)));
        assert!(report["notes"][0].as_str().unwrap().contains("key of an earlier row"));
        assert_eq!(server.count(PLANT), 4);

        assert_eq!(server.imported(PLANT, "key=name", file), [1, 3, 1]);
        assert_eq!(server.column(PLANT, json!(["Yard/Height"]), json!({})), json!([31, 45, null, null, 6]));
        assert_eq!(server.linked(PLANT, "Basil", "Yard/Pests"), json!(["Moth"]));
        assert_eq!(server.read(PLANT, "Basil", &["Yard/Cost"]), "2.5");

        let lines = format!("{}\n{}", json!({"fibery/id": id("fern"), "Name": "Fern"}), json!({"Height": 1}));
        assert_eq!(server.imported(PLANT, "key=fibery/id", lines), [1, 1, 0]);
        assert_eq!(
            server.run(select(PLANT, json!(["Yard/Name", "Yard/Height"]), json!({"q/offset": 1})))[0],
            json!({"Yard/Name": "Fern", "Yard/Height": 45})
        );

        server.run(create(PLANT, json!({"Yard/Name": "Moss"})));
        server.import(PLANT, "key=Name", "Name\nMoss\n").error(400).mentions("Row 2").mentions("Several entities");
        server.import(PLANT, "key=Bed", "Name,Bed\nMoss,North\n").error(400).mentions("can't be the key");
    }

    fn a_fault_names_its_row_and_column_and_nothing_is_kept(db: Database) {
        let server = yard::planted(db);
        server.run(set_field_meta(PLANT, "Yard/Name", "fibery/unique?", json!(true)));
        server.run(set_field_meta(PLANT, "Yard/Name", "fibery/required?", json!(true)));
        server.run(create(BED, json!({"Yard/Name": "South"})));
        let before = server.everything();
        for (header, cell, status, words) in [
            ("Height", "tall", 400, "\"tall\" is not a whole number"),
            ("Height", "2.5", 400, "not a whole number"),
            ("Cost", "1e40", 400, "28 digits"),
            ("Sown", "31/02/2031", 400, "not a date"),
            ("Edible", "perhaps", 400, "not a boolean"),
            ("Season", "2031-09-30/2031-05-01", 400, "before its start"),
            ("Light", "Dusk", 400, "not one of the options"),
            ("Bed", "West", 400, "no entity called \"West\""),
            ("Bed", "South", 400, "several entities called"),
            ("Pests", "Slug;Vole", 400, "no entity called \"Vole\""),
            ("Parent", "Yew", 400, "no entity called \"Yew\""),
            ("Bed", &id("nowhere"), 404, "was not found"),
            ("fibery/id", &id("Moss"), 409, "already has an entity"),
        ] {
            let failure = server.import(PLANT, "", format!("Name,{header}\nRue,\n\nSage,{cell}\n")).error(status);
            let failure = failure.mentions(&format!("Row 4, column \"{header}\"")).mentions(words);
            assert_eq!((&failure.data["row"], &failure.data["column"]), (&json!(4), &json!(header)));
        }
        server
            .import(PLANT, "", "name,Height\nRue,1\nMoss,2\n")
            .error(409)
            .mentions("Row 3, column \"name\"")
            .hints("--key");
        server.import(PLANT, "", "name,Height\nRue,1\n,2\n").error(400).mentions("Row 3, column \"name\"");
        server.import(PLANT, "", "Name,Hieght\nRue,1\n").error(400).hints("Yard/Height").hints("--add-fields");
        server.import(PLANT, "", "Name,Yard/Name\nRue,Rue\n").error(400).mentions("are both");
        server.import("fibery/user", "", "name\nMallow\n").error(400).mentions("built in");
        assert_eq!(server.everything(), before);
    }

    fn fields_and_options_are_added_when_asked_for(db: Database) {
        let server = yard::planted(db);
        let file = "Name,Light,Spread\nRue,Dusk,0.4\nSage,dusk,1\n";
        assert_eq!(server.imported(PLANT, "addFields=true&addOptions=true", file), [2, 0, 0]);
        assert_eq!(server.column(LIGHT, json!(["enum/name"]), json!({})), json!(["Sun", "Shade", "Dusk"]));
        assert_eq!(server.column(PLANT, json!(["Yard/Spread"]), json!({"q/offset": 4})), json!(["0.4", "1"]));
    }
);
