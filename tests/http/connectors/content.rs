//! Rich-text and file fields.

use reqwest::Method;

use super::harbour::*;
use super::mock::{Answer, Call, Mock};
use crate::support::*;

const FILE: &str = "fibery/file";

fn with_papers() -> Mock {
    let mock = Mock::start(json!({"boat": fields(json!({"papers": field("Papers", "array[text]/file")}))}));
    mock.on("deed.txt", |_| Answer::Raw("200 OK\r\ncontent-type: text/plain", "Sold".into()));
    mock.on("resource", |call| match call.body["params"]["id"].as_str() {
        Some("7 b") => {
            Answer::Raw("200 OK\r\ncontent-disposition: attachment; filename=\"chart.png\"", "Shoals".into())
        }
        _ => Answer::Json(404, json!({"message": "No such paper"})),
    });
    mock
}

on_both_databases!(
    fn rich_text_is_written_sanitised_and_kept_from_clients(db: Database) {
        let mock = Mock::start(
            json!({"boat": fields(json!({"log": field("Log", "text/md"), "ad": field("Ad", "text/html")}))}),
        );
        mock.set("boat", json!([{"id": 1, "log": "# Day one", "ad": "<b>Fast</b><script>x()</script>"}, {"id": 2}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        let path = |field| {
            let secrets = server.by_id(BOAT, &[field, "Collaboration~Documents/secret"]);
            format!("/api/documents/{}", secrets["1"].as_str().unwrap())
        };
        let content =
            |field| server.get(&path(field)).expect(200).json()["content"].as_str().unwrap().trim().to_owned();
        assert_eq!((content("Port/Log"), content("Port/Ad")), ("# Day one".into(), "**Fast**".into()));
        Reply::to(server.request(Method::PUT, &path("Port/Log")).json(&json!({"content": "Mine"})))
            .error(400)
            .mentions("read-only");

        mock.set("boat", json!([{"id": 1, "log": "# Day two"}]));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 1, updated 1, removed 1");
        assert_eq!((content("Port/Log"), content("Port/Ad")), ("# Day two".into(), String::new()));
        assert_eq!(server.by_id(BOAT, &["Port/deleted in source"]), json!({"1": "no", "2": "yes"}));
    }

    fn a_list_of_html_is_one_document_and_a_location_is_one(db: Database) {
        let boat = json!({"talk": field("Talk", "array[text]/html"), "at": field("At", "text/location")});
        let mock = Mock::start(json!({"boat": fields(boat)}));
        let at = json!({"latitude": "60.5", "longitude": "5.25", "fullAddress": "Quay 1"}).to_string();
        mock.set("boat", json!([{"id": 1, "talk": ["<p><b>Ahoy</b></p><p>there</p>", "Who?", "Me"], "at": at}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        let secret = server.by_id(BOAT, &["Port/Talk", "Collaboration~Documents/secret"])["1"].take();
        let content = server.get(&format!("/api/documents/{}", secret.as_str().unwrap())).json()["content"].take();
        assert_eq!(content.as_str().unwrap().trim(), "**Ahoy**\n\nthere\n\nWho?\n\nMe");
        assert_eq!(
            server.by_id(BOAT, &["Port/At"])["1"],
            json!({"latitude": 60.5, "longitude": 5.25, "fullAddress": "Quay 1"})
        );
    }

    fn a_file_key_tells_which_urls_are_one_file(db: Database) {
        let mock = with_papers();
        mock.on("chart?signed=1", |_| Answer::Raw("200 OK\r\ncontent-type: image/png", "Shoals".into()));
        mock.on("resource", |_| Answer::Raw("200 OK", "Sold".into()));
        let listing = |signed: u32| {
            let chart = format!("{}/chart?signed={signed}&__file-key=chart", mock.url);
            let deed = |n| format!("app://resource?path=/a/deed.txt&signed={n}&__file-key=deed");
            json!([{"id": "a", "papers": [chart]}, {"id": "b", "papers": [deed(signed), deed(signed + 5)]}])
        };
        mock.set("boat", listing(1));
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        mock.set("boat", listing(2));
        let run = server.sync(&sync);
        assert_eq!((counts(&run, "boat").as_str(), &run["warnings"]), ("fetched 2, unchanged 2", &json!([])));
        assert_eq!(server.by_id(BOAT, &["Port/Papers", "fibery/name"]), json!({"a": ["chart.png"], "b": ["deed.txt"]}));
        assert_eq!(mock.calls("resource").len(), 1);
    }

    fn a_file_is_downloaded_once_and_goes_with_its_last_holder(db: Database) {
        let mock = with_papers();
        let deed = format!("{}/deed.txt", mock.url);
        let boat = |id, papers: &[&str]| json!({"id": id, "papers": papers});
        mock.set("boat", json!([boat("a", &[&deed, "app://resource?id=7%20b"]), boat("b", &[]), boat("c", &[&deed])]));
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 3, unchanged 3");
        assert_eq!((mock.calls("deed.txt").len(), mock.calls("resource").len()), (1, 1));
        assert!(mock.last("resource")["account"]["token"].is_string());
        let secret = server.by_id(BOAT, &["Port/Papers", "fibery/secret"])["c"][0].take();
        assert_eq!(server.get(&format!("/api/files/{}", secret.as_str().unwrap())).expect(200).text(), "Sold");

        let names = || server.column(FILE, json!(["fibery/name"]), json!({"q/order-by": [[["fibery/name"], "q/asc"]]}));
        assert_eq!(names(), json!(["chart.png", "deed.txt"]));
        mock.set("boat", json!([boat("a", &[]), boat("b", &[]), boat("c", &[&deed])]));
        server.sync(&sync);
        assert_eq!(names(), json!(["deed.txt"]));
        mock.set("boat", json!([boat("a", &[])]));
        server.sync(&sync);
        assert_eq!(names(), json!([]));
        mock.set("boat", json!([boat("a", &[]), boat("c", &[&deed])]));
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Papers", "fibery/name"]), json!({"a": [], "c": ["deed.txt"]}));
        assert_eq!(names(), json!(["deed.txt"]));
    }

    fn a_passing_failure_keeps_an_items_files_and_a_lasting_one_does_not(db: Database) {
        let mock = with_papers();
        let (deed, new) = (format!("{}/deed.txt", mock.url), format!("{}/new.txt", mock.url));
        mock.set("boat", json!([{"id": "a", "papers": [deed]}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        let papers = || server.by_id(BOAT, &["Port/Papers", "fibery/name"])["a"].take();

        mock.set("boat", json!([{"id": "a", "name": "Auk", "papers": ["app://resource?id=7%20b", new]}]));
        let failures: [fn(&Call) -> Answer; 2] = [|_| Answer::Raw("503 Busy", Vec::new()), |_| Answer::HangUp];
        for failure in failures {
            mock.on("new.txt", failure);
            assert_eq!(items(&server.sync(&sync)["warnings"]).len(), 1);
            assert_eq!((papers(), server.titles(BOAT)), (json!(["deed.txt"]), json!(["Auk"])));
        }
        mock.on("new.txt", |_| Answer::Raw("404 Gone", Vec::new()));
        server.sync(&sync);
        assert_eq!((papers(), server.count(FILE), mock.calls("resource").len()), (json!(["chart.png"]), 1, 1));
    }

    fn an_invalid_file_url_is_a_warning_and_costs_no_other_value(db: Database) {
        let mock = with_papers();
        let deed = format!("{}/deed.txt", mock.url);
        mock.set("boat", json!([{"id": "a", "papers": [deed]}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);

        mock.set(
            "boat",
            json!([
                {"id": "a", "name": "Auk", "papers": ["no address"]},
                {"id": "b", "name": "Brant", "papers": ["http://[oops", deed]},
            ]),
        );
        let warnings = server.sync(&sync)["warnings"].take();
        assert_eq!(items(&warnings).len(), 2, "{warnings}");
        assert!(warnings[1].as_str().unwrap().starts_with("boat, item b, field papers"), "{warnings}");
        assert_eq!(server.titles(BOAT), json!(["Auk", "Brant"]));
        assert_eq!(server.by_id(BOAT, &["Port/Papers", "fibery/name"]), json!({"a": ["deed.txt"], "b": ["deed.txt"]}));
        server.sync(&sync);
        assert!(mock.last("data")["lastSynchronizedAt"].is_string(), "asking again would not mend it");
    }

    fn a_file_that_fails_is_a_warning_and_is_asked_for_again(db: Database) {
        let mock = with_papers();
        mock.on("late.txt?key=file-secret", |_| Answer::Raw("500 Oops", Vec::new()));
        let late = format!("{}/late.txt?key=file-secret", mock.url);
        mock.set("boat", json!([{"id": "a", "papers": [late, "app://resource?id=0", "file:///notes"]}]));
        let (server, sync) = synced(db, &mock);
        let warnings = server.sync(&sync)["warnings"].take();
        assert_eq!(items(&warnings).len(), 3, "{warnings}");
        assert!(
            warnings[0].as_str().unwrap().starts_with("boat, item a, field papers")
                && !warnings.to_string().contains("secret")
        );

        mock.on("late.txt?key=file-secret", |_| Answer::Raw("200 OK", "Here".into()));
        server.sync(&sync);
        assert!(mock.last("data").get("lastSynchronizedAt").is_none());
        assert_eq!(server.by_id(BOAT, &["Port/Papers", "fibery/name"]), json!({"a": ["late.txt"]}));
    }
);
