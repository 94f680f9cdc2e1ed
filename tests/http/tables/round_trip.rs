//! Exporting random entities and importing them again gives the same values, for each field type and format.

use rand::prelude::*;

use crate::support::Holds::{Many, One};
use crate::support::*;

const ORIGINAL: &str = "Lab/Original";
const TAG: &str = "Lab/Tag";
const GRADE: &str = "Lab/Grade";
const DOCUMENT: &str = "Collaboration~Documents/Document";
const KINDS: [&str; 14] = [
    "text",
    "email",
    "url",
    "emoji",
    "int",
    "decimal",
    "bool",
    "date",
    "date-time",
    "date-range",
    "date-time-range",
    "location",
    "uuid",
    "json-value",
];
const LINKS: [&str; 6] = ["Lab/Grade", "Lab/Grades", "Lab/Tag", "Lab/Tags", "Lab/Parent", "Lab/Owner"];
const PIECES: [&str; 30] = [
    "a",
    "A",
    "Ärger",
    "чай",
    "🌱",
    " ",
    "\u{a0}",
    ",",
    ";",
    "|",
    "\t",
    "\n",
    "\r\n",
    "\r",
    "\"",
    "'",
    "=",
    "+",
    "-",
    "@",
    "[",
    "{",
    "007",
    "1,250",
    "03/04/2031",
    "true",
    "null",
    "_x000D_",
    "<&>",
    "\u{1}",
];
const TAGS: usize = 12;
const ENTITIES: usize = 45;

fn schema(name: &str) -> Value {
    let names = KINDS.map(|kind| (format!("Lab/{kind}"), format!("fibery/{kind}")));
    let mut fields = Vec::from_iter(names.iter().map(|(name, kind)| (name.as_str(), kind.as_str())));
    fields.extend([("Lab/Story", DOCUMENT), ("=Lab/odd,  \"name\"", "fibery/int")]);
    fields.extend([("Lab/Grade", GRADE), ("Lab/Tag", TAG), ("Lab/Owner", "fibery/user")]);
    let own = vec![new_type(name, &fields), new_field(name, "Lab/Grades", GRADE, json!({"fibery/collection?": true}))];
    let tags = relation((name, "Lab/Tags", Many), (TAG, &format!("{name}s"), Many));
    schema_batch([own, tags, relation((name, "Lab/Parent", One), (name, "Lab/Children", Many))].concat())
}

struct Maker(StdRng);

impl Maker {
    fn text(&mut self) -> String {
        (0..self.0.random_range(0..4)).map(|_| *PIECES.choose(&mut self.0).unwrap()).collect()
    }

    fn moment(&mut self, years: std::ops::Range<u32>, has_time: bool) -> String {
        let mut part = |range| self.0.random_range::<u32, _>(range);
        let day = format!("{:04}-{:02}-{:02}", part(years), part(1..13), part(1..29));
        if has_time { format!("{day}T{:02}:{:02}:00.{:03}Z", part(0..24), part(0..60), part(0..1000)) } else { day }
    }

    fn value(&mut self, kind: &str) -> Value {
        let (size, has_time) = (self.0.random_range(0..64), kind.contains("time"));
        match kind {
            "int" => json!(self.0.random::<i64>() >> size),
            "decimal" => json!(format!("{}e-{}", self.0.random::<i64>() >> size, self.0.random_range(0..9))),
            "bool" => json!(size % 2 == 0),
            "date" | "date-time" => json!(self.moment(if size < 16 { 1..10_000 } else { 1895..2100 }, has_time)),
            "date-range" | "date-time-range" => {
                json!({"start": self.moment(1..2000, has_time), "end": self.moment(2000..3000, has_time)})
            }
            "location" => json!({"latitude": -f64::from(size) / 3.0, "longitude": size, "fullAddress": self.text()}),
            "uuid" => json!(id(&self.text())),
            "json-value" => {
                let values =
                    [json!(self.text()), json!(-size), json!(false), json!([]), json!({"data": [{"a": self.text()}]})];
                values.choose(&mut self.0).unwrap().clone()
            }
            _ => json!(self.text()),
        }
    }

    fn one_of(&mut self, word: &str, count: usize) -> Value {
        link(&format!("{word} {}", self.0.random_range(0..count)))
    }

    fn entity(&mut self, number: usize, me: &str) -> Value {
        let mut entity = json!({
            "Lab/Name": self.text(), "Lab/Story": self.text(), "=Lab/odd,  \"name\"": number, "Lab/Owner": link(me),
            "Lab/Grade": self.one_of("grade", TAGS), "Lab/Tag": self.one_of("tag", TAGS),
            "Lab/Grades": Value::from_iter((0..number % 4).map(|_| self.one_of("grade", TAGS))),
            "Lab/Tags": Value::from_iter((0..number % 3).map(|_| self.one_of("tag", TAGS))),
        });
        KINDS.iter().for_each(|kind| entity[format!("Lab/{kind}")] = self.value(kind));
        entity.as_object_mut().unwrap().retain(|_, _| self.0.random_bool(0.85));
        with(entity, link(&format!("entity {number}")))
    }

    fn fill(&mut self, server: &Server) {
        let (mut commands, me) = (Vec::new(), server.my_id());
        for number in 0..TAGS {
            commands.push(create(TAG, json!({"fibery/id": id(&format!("tag {number}")), "Lab/Name": self.text()})));
            commands
                .push(create(GRADE, json!({"fibery/id": id(&format!("grade {number}")), "enum/name": self.text()})));
        }
        commands.extend((0..ENTITIES).map(|number| create(ORIGINAL, self.entity(number, &me))));
        for number in (0..ENTITIES).step_by(2) {
            let parent = json!({"Lab/Parent": self.one_of("entity", ENTITIES)});
            commands.push(update(ORIGINAL, &format!("entity {number}"), parent));
        }
        server.run(batch(commands));
    }
}

/// Every value of every entity, with its document's text.
fn contents(server: &Server, type_name: &str) -> Vec<Value> {
    let mut selected = json!({"text": ["Lab/Story", "Collaboration~Documents/secret"], "odd": "=Lab/odd,  \"name\""});
    for name in KINDS.map(|kind| format!("Lab/{kind}")).into_iter().chain(["Lab/Name".into(), "fibery/id".into()]) {
        selected[&name] = json!(name);
    }
    LINKS.iter().for_each(|name| selected[name] = json!([name, "fibery/id"]));
    let mut entities = items(&server.run(select(type_name, selected, json!({})))).to_vec();
    let secrets = Value::from_iter(entities.iter().map(|entity| json!({"secret": entity["text"]})));
    let documents =
        server.post("/api/documents/commands?format=md", &command("get-documents", secrets)).expect(200).json();
    entities
        .iter_mut()
        .zip(items(&documents))
        .for_each(|(entity, document)| entity["text"] = document["content"].clone());
    entities
}

on_both_databases!(
    fn an_export_imports_to_the_same_values(db: Database) {
        let seed = env_number("TABLE_SEED", 1);
        let server = Server::start(db);
        server.run(schema_batch(vec![new_type(TAG, &[]), new_enum(GRADE)]));
        server.run(schema(ORIGINAL));
        Maker(StdRng::seed_from_u64(seed)).fill(&server);
        let original = contents(&server, ORIGINAL);

        for format in ["csv", "jsonl", "xlsx"] {
            let _case = OnFailure(format!("seed {seed}, {format}"));
            let (twin, file) =
                (format!("Lab/Twin {format}"), server.export(ORIGINAL, &format!("format={format}")).expect(200).body);
            server.run(schema(&twin));
            assert_eq!(server.imported(&twin, "", &file), [ENTITIES as u64, 0, 0]);
            for (copy, mut entity) in contents(&server, &twin).into_iter().zip(original.clone()) {
                // A sheet has no cell for the empty text.
                let texts = ["Name", "text", "email", "url", "emoji"].map(|name| format!("Lab/{name}"));
                texts.iter().filter(|_| format == "xlsx").for_each(|name| {
                    entity[name] = Some(entity[name].take()).filter(|text| text != "").into();
                });
                assert_eq!(copy, entity);
            }
            assert_eq!(server.imported(&twin, "key=fibery/id", &file), [0, 0, ENTITIES as u64]);
            assert_eq!(server.imported(ORIGINAL, "key=fibery/id", &file), [0, 0, ENTITIES as u64]);
        }
    }

    fn an_export_makes_a_new_type_with_the_same_values(db: Database) {
        let server = yard::planted(db);
        server.run(update(PLANT, "fern", json!({"Yard/Notes": "-1"})));
        let fields = ["Name", "Height", "Cost", "Edible", "Sown", "Watered", "Notes"];
        for format in ["csv", "jsonl", "xlsx"] {
            let copy = format!("Yard/Copy {format}");
            server.imported(&copy, "", server.export(PLANT, &format!("format={format}")).body);
            let selected = json!(fields.map(|name| format!("Yard/{name}")));
            let [copied, original] = [&copy, PLANT].map(|name| server.run(select(name, selected.clone(), json!({}))));
            assert_eq!(copied, original, "{format}");
        }
    }
);
