//! What an export looks like.

use crate::support::*;

on_both_databases!(
    fn a_type_is_written_with_titles_for_its_links(db: Database) {
        let server = yard::planted(db);
        let reply = server.export(PLANT, "limit=2").expect(200);
        let expected = format!(
            "Name,Height,Cost,Edible,Sown,Watered,Season,Notes,Light,Bed,Pests,Parent,fibery/id\n\
             Basil,30,2.5,true,2024-03-01,2024-06-01T08:00:00.000Z,2024-05-01/2024-09-30,Pinch the tips,Sun,North,\"Aphid, Slug\",,{}\n\
             fern,45,10,false,2023-10-15,,,\"\",Shade,South,Slug,,{}\n",
            id("Basil"),
            id("fern"),
        );
        assert_eq!(reply.text(), expected);
        assert_eq!(reply.header("x-row-count"), Some("2"));
        assert!(reply.header("content-disposition").unwrap().contains("Plant.csv"));

        let chosen = r#"format=jsonl&field=cost&field=Pests&field=fibery/public-id&where=["=",["Yard/Name"],"Basil"]"#;
        let line = r#"{"Cost":2.5,"Pests":["Aphid","Slug"],"fibery/public-id":"1"}"#;
        assert_eq!(server.export(PLANT, chosen).text(), format!("{line}\n"));
        server.export("Yard/Plnat", "").error(400).hints(PLANT);
        server.export(PLANT, "field=Hieght").error(400).hints("Yard/Height");
        server.export(PLANT, "format=pdf").error(400).mentions("csv, jsonl or xlsx");
    }
);

#[test]
fn text_that_a_spreadsheet_would_run_is_guarded_and_a_number_is_not() {
    let server = yard::bare(Database::Sqlite);
    let names = ["=1+1", "+1", "-1", "@a", "\tx", " =1", "'=1", "'tis", "a;=1"];
    server.run(batch(names.map(|name| create(PEST, json!({"Yard/Name": name, "Yard/Harm": -1}))).to_vec()));
    let cells = ["'=1+1", "'+1", "'-1", "'@a", "\"'\tx\"", "\"' =1\"", "''=1", "'tis", "\"a;=1\""];
    let expected = String::from_iter(cells.map(|cell| format!("{cell},-1\n")));
    assert_eq!(server.export(PEST, "field=Name&field=Harm").text(), format!("Name,Harm\n{expected}"));
}

#[test]
fn a_text_too_long_for_a_sheet_fails_the_export_whole() {
    let server = yard::bare(Database::Sqlite);
    server.run(create(PLANT, json!({"Yard/Notes": "a".repeat(32_768)})));
    server
        .export(PLANT, "format=xlsx")
        .error(400)
        .mentions("Row 2, column \"Notes\"")
        .states_limit(32_767)
        .hints("csv");
}
