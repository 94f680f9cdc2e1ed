//! A signed link lasts only as long as its signer's access.

use super::*;

on_both_databases! {
    fn a_signed_link_ends_with_its_signers_grant_token_or_account(db: Database) {
        let server = studio(db);
        let file = server.upload("draft.txt", "twill");
        server.attach("Rug", &file);
        let status = |path: &String| server.anonymous().get(path).status;
        let [ungranted, revoked, deactivated] = ["one", "two", "three"].map(|name| {
            let user = server.user(name, "member");
            server.grant(&user, "viewer", json!({"type": PIECE}));
            let signed = user.post("/api/files/sign-urls", &json!({"secrets": [file["fibery/secret"]]})).expect(200);
            let path = text(&signed.json()[0]["url"]).replace(server.url(), "");
            assert_eq!(status(&path), 200);
            (user, path)
        });

        server.revoke(&ungranted.0, json!({"type": PIECE}));
        revoked.0.delete(&format!("/api/tokens/{}", text(&revoked.0.get("/api/tokens").json()[0]["id"]))).expect(200);
        for is_active in [false, true] {
            server.run(command("ramie.user/update", json!({"user": deactivated.0.id, "active": is_active})));
        }
        assert_eq!([&ungranted.1, &revoked.1, &deactivated.1].map(status), [404, 401, 401]);
    }
}
