//! What `ramie schema pull` writes, and what it keeps.

use std::collections::BTreeMap;
use std::fs;

use super::*;
use crate::support::Holds::{Many, One};

/// A server, and a folder that has been pulled from it.
pub(super) struct Checkout {
    pub(super) server: Server,
    folder: PathBuf,
}

impl Checkout {
    #[track_caller]
    pub(super) fn of(server: Server) -> Self {
        let checkout = Self { folder: server.launch().path("schema"), server };
        checkout.run("pull", &[]).succeeds();
        checkout
    }

    pub(super) fn run(&self, verb: &str, flags: &[&str]) -> Command {
        cli(&self.server, &[&["schema", verb, "schema"], flags].concat())
    }

    pub(super) fn path(&self, file: &str) -> PathBuf {
        self.folder.join(format!("{file}.json"))
    }

    #[track_caller]
    pub(super) fn read(&self, file: &str) -> Value {
        serde_json::from_slice(&fs::read(self.path(file)).unwrap()).unwrap()
    }

    pub(super) fn write(&self, file: &str, content: Value) {
        fs::write(self.path(file), content.to_string()).unwrap();
    }

    #[track_caller]
    pub(super) fn edit(&self, file: &str, change: impl FnOnce(&mut Value)) {
        let mut content = self.read(file);
        change(&mut content);
        self.write(file, content);
    }

    /// Without the hidden ones.
    fn files(&self) -> BTreeMap<String, String> {
        let names = fs::read_dir(&self.folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let read = |name: String| (name.clone(), fs::read_to_string(self.folder.join(name)).unwrap());
        names.filter(|name| !name.starts_with('.')).map(read).collect()
    }
}

#[track_caller]
pub(super) fn field<'a>(file: &'a mut Value, name: &str) -> &'a mut Value {
    file["fields"].as_array_mut().unwrap().iter_mut().find(|field| field["name"] == name).unwrap()
}

pub(super) fn add_entry(file: &mut Value, list: &str, entry: Value) {
    file[list].as_array_mut().unwrap().push(entry);
}

/// Each is awkward for a file's name, or comes out like another there.
const WORDS: [&str; 12] =
    ["Kiln", "kiln", "Kiln?", "..", "../../up", "CON", "a\\b:c*", "Öfen", "炉", "\"q\"", " x ", "🔥"];
const KINDS: [&str; 5] =
    ["fibery/text", "fibery/int", "fibery/date-range", "fibery/user", "Collaboration~Documents/Document"];
const MIXINS: [&str; 4] =
    ["workflow/workflow", "fibery/rank-mixin", "Files/Files-mixin", "assignments/assignments-mixin"];

fn random_schema(rng: &mut StdRng) -> Value {
    let mut names = Vec::from_iter(
        WORDS.sample(rng, 7).map(|word| format!("{}/{word}", ["Works", "works", ".."].choose(rng).unwrap())),
    );
    names.extend(["a", "b"].map(|end| format!("Works/{}{end}", "ü".repeat(300))));
    let (mut commands, mut later) = (Vec::new(), Vec::new());
    for (n, name) in names.iter().enumerate() {
        let mut create = new_type(name, &[]);
        create["args"]["fibery/description"] = json!([None, Some("Two\nlines")].choose(rng));
        commands.push(create);
        for word in Vec::from_iter(WORDS.sample(rng, 3)) {
            let meta = json!({"ui/z": {"b": [1.5, null], "a": word}, "fibery/readonly?": rng.random_bool(0.5)});
            commands.push(new_field(name, &format!("user/{word}"), KINDS.choose(rng).unwrap(), meta));
        }
        let (other, [near, far]) = (names.choose(rng).unwrap(), [(); 2].map(|()| *[One, Many].choose(rng).unwrap()));
        commands.extend(relation((name, "user/To", near), (other, &format!("user/From {n}"), far)));
        commands.push(command("fibery.app/install-mixins", json!({"types": {name: [MIXINS.choose(rng)]}})));
        if rng.random_bool(0.4) {
            let (options, option) = (format!("Works/Glaze {n}"), format!("glaze {n}"));
            commands.push(new_enum(&options));
            later.push(create_option(&options, &option));
            later.push(add_field(name, "user/Glaze", &options, json!({"fibery/default-value": link(&option)})));
        }
    }
    batch([vec![schema_batch(commands)], later].concat())
}

fn create_option(options: &str, word: &str) -> Value {
    create(options, json!({"fibery/id": id(word), "enum/name": word, "enum/color": "#334455"}))
}

on_both_databases!(
    fn pulling_and_pushing_a_random_schema_changes_nothing(db: Database) {
        for_each_seed(db, |rng| {
            let server = Server::start(db);
            server.run(random_schema(rng));
            let (before, checkout) = (server.schema(), Checkout::of(server));
            let files = checkout.files();
            let own_types = items(&before["fibery/types"]).iter().filter(|listed| {
                listed["fibery/meta"]["fibery/enum?"] == true
                    || (listed["fibery/meta"]["fibery/domain?"] == true && listed["fibery/name"] != "fibery/user")
            });
            let distinct = std::collections::BTreeSet::from_iter(files.keys().map(|name| name.to_lowercase()));
            assert_eq!(distinct.len(), own_types.count() + 1);

            assert_eq!(checkout.run("push", &["--prune"]).succeeds(), "No changes.\n");
            checkout.run("pull", &[]).succeeds();
            assert_eq!((checkout.server.schema(), checkout.files()), (before, files.clone()));

            // The same files make the same schema on another server.
            let other = Server::start(Database::Sqlite);
            checkout.run("push", &["--url", other.url()]).succeeds();
            let contents = |files: BTreeMap<_, String>| std::collections::BTreeSet::from_iter(files.into_values());
            assert_eq!(contents(Checkout::of(other).files()), contents(files));
        });
    }
);

#[test]
fn a_file_shows_what_users_defined_and_the_guides_example_can_be_pushed() {
    let checkout = Checkout::of(yard::planted(Database::Sqlite));
    let ids = |field| checkout.server.schema_field(KEEPER, field)["fibery/id"].take();
    let expected = json!({
        "id": checkout.server.schema_type(KEEPER)["fibery/id"], "name": KEEPER, "meta": {"fibery/domain?": true},
        "fields": [
            {"id": ids("Yard/Name"), "name": "Yard/Name", "type": "fibery/text", "meta": {"ui/title?": true}},
            {
                "id": ids("Yard/Bed"), "name": "Yard/Bed", "type": BED,
                "meta": {"fibery/collection?": false, "fibery/relation": id("Yard/Bed Yard/Keeper")},
            },
        ],
    });
    let files = checkout.files();
    assert_eq!(files["Yard-Keeper.json"], format!("{expected:#}\n"));
    assert_eq!(pluck(&checkout.read("Yard-Light_Yard_Plant")["options"], "name"), json!(["Sun", "Shade"]));

    let examples =
        files["AGENTS.md"].split("```json").skip(1).filter_map(|block| block.split("```").next()?.parse().ok());
    examples.enumerate().for_each(|(n, example)| checkout.write(&format!("example {n}"), example));
    checkout.run("push", &[]).succeeds();
    assert_eq!(checkout.server.schema_field("Garden/Tool", "comments/comments")["fibery/type"], "comments/comment");
    assert_eq!(checkout.server.count("Garden/Wear_Garden/Tool"), 2);
}

#[test]
fn a_pull_merges_the_servers_changes_into_edits_that_are_not_pushed() {
    let checkout = Checkout::of(yard::bare(Database::Sqlite));
    checkout.edit("Yard-Pest", |pest| {
        field(pest, "Yard/Harm")["name"] = json!("Yard/Damage");
        add_entry(pest, "fields", json!({"name": "Yard/Wings", "type": "fibery/bool"}));
    });
    fs::write(checkout.path("Yard-Bed"), "").unwrap();
    checkout.server.run(schema_batch(vec![
        command(
            "schema.field/rename",
            json!({"holder-type": PEST, "from-name": "Yard/Harm", "to-name": "Yard/Threat"}),
        ),
        command("schema.type/rename", json!({"from-name": PEST, "to-name": "Yard/Bug"})),
    ]));

    let (edited, conflict) =
        (checkout.read("Yard-Pest"), "\"name\" too: it has \"Yard/Threat\", and your edit was \"Yard/Damage\"");
    assert_says(&checkout.run("pull", &[]).fails(), &[conflict, "--theirs"]);
    assert_eq!(checkout.read("Yard-Pest"), edited);
    assert_says(&checkout.run("pull", &["--theirs"]).succeeds(), &[conflict]);
    let names = || pluck(&checkout.read("Yard-Bug")["fields"], "name");
    assert_eq!(names(), json!(["Yard/Name", "Yard/Threat", "Yard/Plants", "Yard/Wings"]));
    assert!(!checkout.path("Yard-Pest").exists());
    assert_eq!(checkout.read("Yard-Bed")["name"], BED);
    assert_says(&checkout.run("push", &["--dry-run"]).succeeds(), &["Yard/Wings", "1 change;"]);

    checkout.run("pull", &["--force"]).succeeds();
    assert_eq!(names(), json!(["Yard/Name", "Yard/Threat", "Yard/Plants"]));
}

#[test]
fn files_are_read_as_editors_save_them_or_refused_with_the_place() {
    let checkout = Checkout::of(yard::bare(Database::Sqlite));
    checkout.edit("Yard-Pest", |pest| pest["description"] = json!("Schädling"));
    let text = format!("{:#}", checkout.read("Yard-Pest")).replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    let saved_as = |bytes: Vec<u8>| {
        fs::write(checkout.path("Yard-Pest"), bytes).unwrap();
        checkout.run("push", &["--dry-run"])
    };

    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for bytes in [marked.clone().into(), utf16(&marked, u16::to_be_bytes), utf16(&text, u16::to_le_bytes)] {
        assert_says(&saved_as(bytes).succeeds(), &["change the description", "1 change;"]);
    }
    for (bytes, words) in [
        (text.chars().map(|c| c as u8).collect(), "is not UTF-8"),
        (text.replace("\"fields\"", "\"feilds\"").into(), "unknown field `feilds`"),
        (text[..text.len() / 2].into(), "line"),
        (b"[]".to_vec(), "one JSON object"),
        (br#"{"name": "Yard/Pest"}"#.to_vec(), "missing field `fields`"),
        (fs::read(checkout.path("Yard-Bed")).unwrap(), "both have the type \"Yard/Bed\""),
    ] {
        assert_says(&saved_as(bytes).fails(), &["Yard-Pest.json", words]);
    }
}

#[test]
fn one_hidden_file_has_the_bases_of_all_workspaces() {
    let (checkout, other) = (Checkout::of(yard::bare(Database::Sqlite)), Server::start(Database::Sqlite));
    // As the first version left the folder.
    let bases: Value = serde_json::from_slice(&fs::read(checkout.folder.join(".pulled")).unwrap()).unwrap();
    let earlier = format!(".pulled-from-{}", bases[0]["workspace"].as_str().unwrap());
    fs::write(checkout.folder.join(earlier), bases[0]["types"].to_string()).unwrap();
    fs::remove_file(checkout.folder.join(".pulled")).unwrap();

    let push_to = |server: &Server| checkout.run("push", &["--url", server.url()]).succeeds();
    push_to(&other);
    checkout.edit("Yard-Pest", |pest| pest["description"] = json!("Unwelcome"));
    assert_says(&push_to(&checkout.server), &["Applied 1 change."]);
    assert_says(&push_to(&other), &["Applied 1 change."]);
    let names = fs::read_dir(&checkout.folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(Vec::from_iter(names.filter(|name| name.starts_with('.'))), [".pulled"]);
}
