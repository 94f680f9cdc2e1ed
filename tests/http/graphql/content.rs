//! Rich text, comments and files.

use super::garden;
use crate::support::*;

const BASIL: &str = r#"plants(name: {is: "Basil"})"#;

impl Client {
    #[track_caller]
    fn of_basil(&self, fields: &str) -> Value {
        self.ask(&format!(r#"{{ findPlants(name: {{is: "Basil"}}) {{ {fields} }} }}"#))["findPlants"][0].take()
    }
}

on_both_databases! {
    fn rich_text_is_written_in_order_and_read_in_each_format(db: Database) {
        let server = garden(db);
        assert_eq!(server.of_basil("careSheet { md }"), json!({"careSheet": {"md": ""}}));
        let done = server.ask(&format!(
            r#"mutation {{ {BASIL} {{
                overwriteCareSheet(value: "Keep **warm**") {{ documents {{ secret }} }}
                appendContentToCareSheetBatch(data: [{{value: "Water"}}, {{value: "Feed"}}]) {{ message }}
                prependContentToCareSheet(value: "First") {{ message }}
            }} }}"#
        ))["plants"].take();
        let message = "Append content to Care Sheet: Care Sheet updated for 1 Plant";
        assert_eq!(done["appendContentToCareSheetBatch"]["message"], message);

        let sheet = server.of_basil("careSheet { secret md html text jsonString __typename }")["careSheet"].take();
        assert_eq!(sheet["md"].as_str().unwrap().trim(), "First\n\nKeep **warm**\n\nWater\n\nFeed");
        assert_eq!(done["overwriteCareSheet"]["documents"], json!([{"secret": sheet["secret"]}]));
        assert_eq!(sheet["__typename"], "RichField");
        let stored = |format: &str| {
            let path = format!("/api/documents/{}?format={format}", sheet["secret"].as_str().unwrap());
            server.get(&path).expect(200).json()["content"].take()
        };
        assert_eq!((&sheet["html"], &sheet["text"]), (&stored("html"), &stored("plain-text")));
        assert_eq!(sheet["jsonString"].as_str().unwrap().parse::<Value>().unwrap(), stored("json"));

        let nested = server.ask("{ findBeds(limit: 1) { plants { a: careSheet { md } b: careSheet { md } } } }");
        let of = |md: &Value| json!({"a": {"md": md}, "b": {"md": md}});
        assert_eq!(nested["findBeds"][0]["plants"], json!([of(&sheet["md"]), of(&json!(""))]));
    }

    fn a_template_takes_values_from_each_entity(db: Database) {
        let server = garden(db);
        server.act(BASIL, r#"update(careSheet: "Keep {{Name}} warm")"#);
        for (template, expected) in [
            ("{{NAME}} costs {{ Cost }} in {{Bed.Keeper.Name}}'s {{Bed}}", "Basil costs 2.5 in Ada's North"),
            ("#{{Public Id}}, {{State.Name}}{{Parent.Name}}, {{Season}}", "#1, To Do, 2024-05-01 – 2024-09-30"),
            ("By {{CurrentUser.Email}}: {{Care Sheet}}", "By admin@localhost: Keep {{Name}} warm"),
            ("{= Pests:Name =}\n\n{- Pests:Name, Harm -}", "Aphid, Slug\n\n* Aphid 2\n* Slug 5"),
            ("{{Pests:Name, Harm}}", "\n| Name | Harm |\n| --- | --- |\n| Aphid | 2 |\n| Slug | 5 |\n"),
            ("{{Nothing}} {{}} {-} {{{Name}}} {é {{Name", "{{Nothing}} {{}} {-} {Basil} {é {{Name"),
        ] {
            let mutation = format!("mutation($text: String) {{ {BASIL} {{ addComment(value: $text) {{ message }} }} }}");
            let done = server.ask_with(&mutation, json!({"text": template}));
            assert_eq!(done["plants"]["addComment"]["message"], "Add comment: Comments added to 1 Plant");
            let last = server.of_basil("comments(orderBy: {publicId: DESC}, limit: 1) { md author { email } }");
            assert_eq!(last["comments"], json!([{"md": expected, "author": {"email": "admin@localhost"}}]));
        }
        server.act("plants(height: {is: 30})", r#"overwriteCareSheet(value: "For {{Name}}")"#);
        let sheets = server.ask("{ findPlants(limit: 3) { careSheet { text } } }");
        assert_eq!(pluck(&pluck(&sheets["findPlants"], "careSheet"), "text"), json!(["For Basil", "", "For Chive"]));
    }

    fn a_file_from_a_url_is_attached_with_the_rest_of_its_mutation_or_not_at_all(db: Database) {
        let server = garden(db);
        let source = format!("{}/api/docs", server.url());
        let fetch = format!(r#"addFileFromUrl(name: "guide.html", url: "{source}")"#);
        let stored_files = || server.launch().stored_files("data/files").len();

        server.ask_in_vain(&format!(r#"mutation {{ {BASIL} {{ {fetch} {{ message }} update(sown: "soon") {{ message }} }} }}"#));
        let missing = format!(r#"addFileFromUrl(url: "{}/nothing")"#, server.url());
        server.ask_in_vain(&format!("mutation {{ {BASIL} {{ delete {{ message }} {missing} {{ message }} }} }}")).mentions("404");
        assert_eq!((server.count("fibery/file"), server.count(PLANT)), (0, 4));
        wait_until("the bytes are removed", || stored_files() == 0);

        assert_eq!(server.act(BASIL, &fetch), "Add file from URL: Files added to 1 Plant");
        let file = server.of_basil("files { name secret url urlExpiresAt }")["files"][0].take();
        assert_eq!(file["name"], "guide.html");
        assert!(file["urlExpiresAt"].as_str().unwrap().ends_with('Z'));
        let by_link = server.anonymous().get(&file["url"].as_str().unwrap().replace(server.url(), ""));
        let by_secret = server.get(&format!("/api/files/{}", file["secret"].as_str().unwrap()));
        assert_eq!([by_link.expect(200).body, by_secret.body], [(); 2].map(|()| server.get("/api/docs").body));
    }
}
