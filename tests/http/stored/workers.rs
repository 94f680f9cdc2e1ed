//! The webhook and the syncs, whose secrets are encrypted. Each is moved to a new address before it may call one.

use standardwebhooks::Webhook;

use super::*;
use crate::connectors::harbour::counts;
use crate::connectors::mock::{Answer, Mock};

const SAPLING: &str = "Nursery/Sapling";

impl Orchard {
    fn sync_into(&self, space: &str) -> Value {
        let syncs = self.get("/api/syncs").expect(200).json();
        items(&syncs).iter().find(|sync| sync["space"] == space).unwrap().clone()
    }
}

pub(super) fn a_restore_has_paused_the_syncs(orchard: &Orchard) {
    let resumed = orchard.post("/api/resume", &json!({})).expect(200).json();
    assert_has(&resumed, json!({"webhooks": 0, "syncs": if orchard.is_restored { 2 } else { 0 }}));
}

pub(super) fn the_webhook_goes_on(orchard: &Orchard) {
    let listed = orchard.get("/api/webhooks/v2").expect(200).json()[0].take();
    assert_has(&listed, json!({"id": 1, "type": TREE, "state": "paused", "effects": ["fibery.entity/create"]}));
    assert_eq!(pluck(&listed["runs"], "http_status"), json!(["200"]));

    let receiver = Receiver::start();
    orchard.patch("/api/webhooks/v2/1", &json!({"url": receiver.url()})).expect(200);
    orchard.patch("/api/webhooks/v2/1", &json!({"state": "active"})).expect(200);
    let deliveries = receiver.wait_for(3);
    let names = deliveries.iter().map(|delivery| &delivery.change["effects"][0]["values"]["Orchard/Name"]);
    assert_eq!(Vec::from_iter(names), ["Rowan", "Fig", "Medlar"], "Cherry had been delivered");
    let secret = Webhook::new(text(&orchard.made["webhookSecret"])).unwrap();
    secret.verify(&deliveries[0].body, &deliveries[0].headers).unwrap();

    let another = orchard.post("/api/webhooks/v2", &json!({"url": receiver.url(), "type": TREE}));
    let id = another.expect(200).json()["id"].as_u64().unwrap();
    assert!(if orchard.is_restored { id > 2 } else { id == 2 }, "{id}");
}

pub(super) fn the_connectors_sync_goes_on(orchard: &Orchard) {
    let column = |path| orchard.column(SAPLING, path, json!({}));
    assert_eq!(column(json!(["Nursery/Price"])), json!(["12.5", null]));
    assert_eq!(column(json!(["Nursery/Stock", "enum/name"])), json!(["dwarf", null]));
    assert_eq!(column(json!(["Nursery/Grower", "Nursery/Name"])), json!(["Hillside", null]));

    let mut nursery = read_json("nursery.json");
    let mock = Mock::start(nursery["schema"].take());
    mock.state().items = nursery["items"].take();
    mock.on("validate", |_| Answer::Json(200, json!({"name": "Trade account"})));
    let sync = orchard.sync_into("Nursery");
    orchard.patch(&format!("/api/connectors/{}", text(&sync["connector"])), &json!({"url": mock.url})).expect(200);

    let path = format!("/api/syncs/{}", text(&sync["id"]));
    let (schema, last_change) = (orchard.schema(), orchard.last_change());
    assert_eq!(counts(&orchard.sync(&path), "sapling"), "fetched 2, unchanged 2");
    assert_eq!((orchard.schema(), orchard.last_change()), (schema, last_change));
    assert_eq!(mock.last("data")["account"]["token"], "the-key-of-the-potting-shed");

    mock.set("grower", json!([{"id": "g2", "name": "Riverside"}]));
    assert_eq!(counts(&orchard.sync(&path), "grower"), "fetched 1, created 1, removed 1");
    assert_eq!(column(json!(["Nursery/Grower", "Nursery/Name"])), json!([null, "Riverside"]));
}

pub(super) fn the_scheduled_sync_goes_on(orchard: &Orchard) {
    let path = format!("/api/syncs/{}/runs", text(&orchard.sync_into("Store")["id"]));
    let mut ended = Vec::new();
    wait_until("the sync has run unasked", || {
        let runs = orchard.get(&path).expect(200).json();
        ended = items(&runs).iter().rev().filter(|run| run["state"] != "running").cloned().collect();
        ended.len() > 1
    });
    let counted = [&ended[0], &ended[1]].map(|run| counts(run, "rows"));
    assert_eq!(counted, ["fetched 2, created 2", "fetched 2, unchanged 2"]);
    assert_eq!(orchard.column("Store/Crates", json!(["Store/Lot"]), json!({})), json!(["007", "012"]));
}
