\set ON_ERROR_STOP on
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE FUNCTION public.ramie_announce_commit() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        PERFORM pg_notify('ramie_commits', NEW.last_sequence::text);
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_announce_webhook() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        PERFORM pg_notify('ramie_webhooks', '');
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_define_schema_version() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
        EXECUTE 'CREATE OR REPLACE FUNCTION ramie_schema_version() RETURNS bigint
                 LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ' || NEW.schema_version;
        RETURN NULL;
    END $$;


CREATE FUNCTION public.ramie_records(records text) RETURNS TABLE(value jsonb)
    LANGUAGE plpgsql IMMUTABLE ROWS 1 PARALLEL SAFE
    AS $$
    BEGIN
        RETURN QUERY SELECT jsonb_array_elements(records::jsonb);
    END $$;


CREATE FUNCTION public.ramie_schema_changed() RETURNS boolean
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
    BEGIN
        RAISE EXCEPTION 'the schema has changed' USING ERRCODE = 'RA001';
    END $$;


CREATE FUNCTION public.ramie_schema_version() RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN 5;


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.access_log (
    id uuid NOT NULL,
    created_at bigint NOT NULL,
    author_id uuid NOT NULL,
    action text NOT NULL,
    details text NOT NULL
);


CREATE TABLE public.accounts (
    id uuid NOT NULL,
    connector_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    auth text NOT NULL,
    name text NOT NULL,
    credentials text NOT NULL
);


CREATE TABLE public.background_jobs (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    node_id uuid NOT NULL,
    started_at bigint NOT NULL,
    outcome text
);


CREATE TABLE public.backups (
    id uuid NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.catalog_fields (
    key integer NOT NULL,
    holder_key integer NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    description text,
    meta text NOT NULL,
    value_type text,
    target_key integer
);


CREATE TABLE public.catalog_types (
    key integer NOT NULL,
    id uuid NOT NULL,
    name text NOT NULL,
    description text,
    meta text NOT NULL
);


CREATE TABLE public.change_counter (
    id integer NOT NULL,
    last_sequence bigint NOT NULL
);


CREATE TABLE public.changes (
    sequence bigint NOT NULL,
    author_id uuid NOT NULL,
    created_at bigint NOT NULL,
    correlation_id text NOT NULL,
    is_integration boolean NOT NULL,
    type_keys text NOT NULL,
    effects text NOT NULL
);


CREATE TABLE public.connectors (
    id uuid NOT NULL,
    url text NOT NULL,
    manifest text NOT NULL
);


CREATE TABLE public.documents (
    secret text NOT NULL,
    field_key integer,
    holder_id uuid,
    author_id uuid NOT NULL,
    modified_at bigint NOT NULL,
    has_lost_holder boolean NOT NULL,
    version text NOT NULL,
    size bigint NOT NULL,
    syntax text NOT NULL,
    content text NOT NULL
);


CREATE TABLE public.embedded_files (
    document text NOT NULL,
    file uuid NOT NULL,
    author_id uuid NOT NULL
);


CREATE TABLE public.grants (
    subject text NOT NULL,
    type_key integer NOT NULL,
    entity_key bigint NOT NULL,
    level text NOT NULL,
    space text NOT NULL,
    entity_id uuid
);


CREATE TABLE public.group_members (
    user_id uuid NOT NULL,
    group_id uuid NOT NULL
);


CREATE TABLE public.history (
    id bigint NOT NULL,
    action smallint NOT NULL,
    type_key integer NOT NULL,
    entity_id uuid NOT NULL,
    entity_key bigint NOT NULL,
    author_id uuid NOT NULL,
    created_at bigint NOT NULL,
    is_integration boolean NOT NULL
);


CREATE TABLE public.idempotency_keys (
    user_id uuid NOT NULL,
    key text NOT NULL,
    created_at bigint NOT NULL,
    request_hash text NOT NULL,
    answer bytea NOT NULL
);


CREATE TABLE public.log_marks (
    name text NOT NULL,
    sequence bigint NOT NULL
);


CREATE TABLE public.members (
    user_id uuid NOT NULL,
    role text NOT NULL,
    password_hash text
);


CREATE TABLE public.oauth_flows (
    id uuid NOT NULL,
    connector_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    state_hash text NOT NULL,
    credentials text NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.p155 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p157 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p162 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p179 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p180 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.p181 (
    source bigint NOT NULL,
    target bigint NOT NULL
);


CREATE TABLE public.retired_names (
    key integer NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.seaql_migrations (
    version character varying NOT NULL,
    applied_at bigint NOT NULL
);


CREATE TABLE public.search_entries (
    id bigint NOT NULL,
    type_key bigint NOT NULL,
    entity_key bigint NOT NULL,
    title_length bigint NOT NULL,
    length bigint NOT NULL,
    terms text NOT NULL,
    excerpt text NOT NULL
);


CREATE SEQUENCE public.search_entries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER SEQUENCE public.search_entries_id_seq OWNED BY public.search_entries.id;


CREATE TABLE public.search_progress (
    id integer NOT NULL,
    version bigint NOT NULL,
    busy_until bigint NOT NULL,
    types text NOT NULL
);


CREATE TABLE public.sessions (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.sync_events (
    id uuid NOT NULL,
    sync_id uuid NOT NULL,
    received_at bigint NOT NULL,
    request text NOT NULL
);


CREATE TABLE public.sync_items (
    type_key bigint NOT NULL,
    source_id text NOT NULL COLLATE pg_catalog."C",
    entity_id uuid NOT NULL,
    digest bigint,
    seen bigint NOT NULL,
    is_removed boolean NOT NULL
);


CREATE TABLE public.sync_keys (
    field_key bigint NOT NULL,
    entity_id uuid NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    is_stale boolean NOT NULL
);


CREATE TABLE public.sync_leases (
    subject uuid NOT NULL,
    number bigint NOT NULL,
    expires_at bigint NOT NULL
);


CREATE TABLE public.sync_runs (
    id uuid NOT NULL,
    sync_id uuid NOT NULL,
    state text NOT NULL,
    is_full boolean NOT NULL,
    is_forced boolean NOT NULL,
    attempts integer NOT NULL,
    started_at bigint NOT NULL,
    finished_at bigint,
    error text,
    progress text NOT NULL
);


CREATE TABLE public.syncs (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    owner_id uuid NOT NULL,
    space text NOT NULL,
    types text,
    filter text NOT NULL,
    interval_millis bigint,
    keep_unsynced boolean NOT NULL,
    next_run_at bigint,
    fingerprint text NOT NULL,
    revision bigint NOT NULL,
    synced_at bigint,
    webhook text,
    workspace_id text,
    last_event_error text
);


CREATE TABLE public.t1 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f2 text COLLATE pg_catalog."C",
    f3 text COLLATE pg_catalog."C",
    f4 boolean,
    f5 boolean,
    f8 timestamp with time zone,
    f9 timestamp with time zone,
    f78 bigint
);


CREATE TABLE public.t10 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f11 text COLLATE pg_catalog."C",
    f14 timestamp with time zone,
    f15 timestamp with time zone
);


CREATE TABLE public.t103 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f106 timestamp with time zone,
    f107 timestamp with time zone,
    f108 text COLLATE pg_catalog."C",
    f165 bigint,
    f187 bigint
);


CREATE TABLE public.t115 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f118 timestamp with time zone,
    f119 timestamp with time zone,
    f120 text COLLATE pg_catalog."C",
    f121 text COLLATE pg_catalog."C",
    f122 text COLLATE pg_catalog."C",
    f123 bigint
);


CREATE TABLE public.t124 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f127 timestamp with time zone,
    f128 timestamp with time zone,
    f129 text COLLATE pg_catalog."C",
    f130 text COLLATE pg_catalog."C",
    f131 text COLLATE pg_catalog."C",
    f132 bigint
);


CREATE TABLE public.t16 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f17 uuid,
    f20 timestamp with time zone,
    f21 timestamp with time zone
);


CREATE TABLE public.t167 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f168 text COLLATE pg_catalog."C",
    f169 text COLLATE pg_catalog."C",
    f170 text COLLATE pg_catalog."C",
    f171 boolean,
    f172 text COLLATE pg_catalog."C",
    f175 timestamp with time zone,
    f176 timestamp with time zone,
    f177 bigint
);


CREATE TABLE public.t189 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f192 timestamp with time zone,
    f193 timestamp with time zone,
    f199 text COLLATE pg_catalog."C",
    f200 text COLLATE pg_catalog."C",
    f201 numeric,
    f202 timestamp with time zone,
    f212 bigint,
    f214 bigint,
    f215 text COLLATE pg_catalog."C",
    f216 text COLLATE pg_catalog."C",
    f220 bigint
);


CREATE TABLE public.t194 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f197 timestamp with time zone,
    f198 timestamp with time zone,
    f217 text COLLATE pg_catalog."C",
    f218 text COLLATE pg_catalog."C",
    f221 bigint
);


CREATE TABLE public.t203 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f204 text COLLATE pg_catalog."C",
    f205 text COLLATE pg_catalog."C",
    f206 text COLLATE pg_catalog."C",
    f209 timestamp with time zone,
    f210 timestamp with time zone,
    f211 bigint
);


CREATE TABLE public.t22 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f23 text COLLATE pg_catalog."C",
    f24 text COLLATE pg_catalog."C",
    f25 bigint,
    f26 text COLLATE pg_catalog."C",
    f27 bigint,
    f30 timestamp with time zone,
    f31 timestamp with time zone
);


CREATE TABLE public.t222 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f225 timestamp with time zone,
    f226 timestamp with time zone,
    f227 text COLLATE pg_catalog."C",
    f228 text COLLATE pg_catalog."C",
    f229 numeric,
    f230 bigint
);


CREATE TABLE public.t32 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f33 text COLLATE pg_catalog."C",
    f34 bigint,
    f35 uuid,
    f36 bigint,
    f37 bigint,
    f40 timestamp with time zone,
    f41 timestamp with time zone
);


CREATE TABLE public.t42 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f43 text COLLATE pg_catalog."C",
    f44 bigint,
    f45 bigint,
    f46 boolean,
    f47 text COLLATE pg_catalog."C",
    f48 bigint,
    f49 uuid,
    f50 text COLLATE pg_catalog."C",
    f51 text COLLATE pg_catalog."C",
    f52 bigint,
    f55 timestamp with time zone,
    f56 timestamp with time zone
);


CREATE TABLE public.t57 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f58 text COLLATE pg_catalog."C",
    f59 bigint,
    f60 bigint,
    f61 boolean,
    f62 text COLLATE pg_catalog."C",
    f63 bigint,
    f64 uuid,
    f65 text COLLATE pg_catalog."C",
    f66 text COLLATE pg_catalog."C",
    f67 text COLLATE pg_catalog."C",
    f68 text COLLATE pg_catalog."C",
    f69 text COLLATE pg_catalog."C",
    f70 text COLLATE pg_catalog."C",
    f71 bigint,
    f72 bigint,
    f73 text COLLATE pg_catalog."C",
    f76 timestamp with time zone,
    f77 timestamp with time zone
);


CREATE TABLE public.t79 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f82 timestamp with time zone,
    f83 timestamp with time zone,
    f84 text COLLATE pg_catalog."C",
    f133 text COLLATE pg_catalog."C",
    f134 text COLLATE pg_catalog."C",
    f135 text COLLATE pg_catalog."C",
    f136 text COLLATE pg_catalog."C",
    f137 text COLLATE pg_catalog."C",
    f138 text COLLATE pg_catalog."C",
    f139 bigint,
    f140 bigint,
    f141 numeric,
    f142 boolean,
    f143 date,
    f144 timestamp with time zone,
    f145 text COLLATE pg_catalog."C",
    f146 text COLLATE pg_catalog."C",
    f147 text COLLATE pg_catalog."C",
    f148 uuid,
    f149 text COLLATE pg_catalog."C",
    f151 text COLLATE pg_catalog."C",
    f152 bigint,
    f154 bigint,
    f156 bigint,
    f158 bigint,
    f160 bigint,
    f166 bigint,
    f178 bigint,
    f182 text COLLATE pg_catalog."C",
    f183 bigint
);


CREATE TABLE public.t85 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f88 timestamp with time zone,
    f89 timestamp with time zone,
    f90 text COLLATE pg_catalog."C",
    f184 bigint
);


CREATE TABLE public.t91 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f94 timestamp with time zone,
    f95 timestamp with time zone,
    f96 text COLLATE pg_catalog."C",
    f185 bigint
);


CREATE TABLE public.t97 (
    key bigint NOT NULL,
    id uuid NOT NULL,
    f100 timestamp with time zone,
    f101 timestamp with time zone,
    f102 text COLLATE pg_catalog."C",
    f186 bigint
);


CREATE TABLE public.tokens (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    hash text NOT NULL,
    prefix text NOT NULL,
    name text,
    created_at bigint NOT NULL,
    last_used_at bigint,
    expires_at bigint,
    is_read_only boolean NOT NULL
);


CREATE TABLE public.trash (
    entity_id uuid NOT NULL,
    type_key integer NOT NULL,
    sequence bigint NOT NULL,
    remains text NOT NULL
);


CREATE TABLE public.type_counters (
    type_key integer NOT NULL,
    last_key bigint NOT NULL,
    last_rank bigint NOT NULL
);


CREATE TABLE public.unheld_files (
    secret uuid NOT NULL,
    state text NOT NULL,
    since bigint NOT NULL
);


CREATE TABLE public.user_groups (
    id uuid NOT NULL,
    name text NOT NULL
);


CREATE TABLE public.webhooks (
    id bigint NOT NULL,
    uid uuid NOT NULL,
    owner_id uuid NOT NULL,
    url text NOT NULL,
    selection text NOT NULL,
    state text NOT NULL,
    secrets text NOT NULL,
    revision bigint NOT NULL,
    replays bigint NOT NULL,
    replay_since bigint,
    cursor bigint NOT NULL,
    backoff text,
    runs text NOT NULL,
    leased_to uuid,
    leased_until bigint NOT NULL,
    fence bigint NOT NULL
);


ALTER TABLE public.webhooks ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.webhooks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


CREATE TABLE public.workspace (
    id uuid NOT NULL,
    schema_version bigint NOT NULL,
    last_key integer NOT NULL,
    secret_key_check text NOT NULL
);


ALTER TABLE ONLY public.search_entries ALTER COLUMN id SET DEFAULT nextval('public.search_entries_id_seq'::regclass);


COPY public.access_log (id, created_at, author_id, action, details) FROM stdin;
01a2a7cb-0553-7440-8689-215460182790	1798111429958	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.user/create	{"user":"01a2a7cb-0546-7775-8ecd-320e13e840b2","email":"owner@example.com","role":"admin"}
01a2a7cb-05ab-70b1-9ff5-a09d006b63ed	1798111430056	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.user/create	{"user":"01a2a7cb-05a9-722e-8a16-f8055938b854","email":"picker@example.com","role":"member"}
01a2a7cb-05c2-7398-a539-a5e469e07744	1798111430078	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.user/create	{"user":"01a2a7cb-05be-7185-a493-131f90f289b1","email":"visitor@example.com","role":"guest"}
01a2a7cb-05cf-7421-a54e-5da97f8b0e60	1798111430092	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.user/create	{"user":"01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b","email":"former@example.com","role":"member"}
01a2a7cb-05e0-75a3-b629-6e363edeb001	1798111430110	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.group/create	{"group":"01a2a7cb-05df-750f-80d4-33541ff51a98","name":"Harvest"}
01a2a7cb-05ec-72f0-8d7d-31e0ed54c4cc	1798111430120	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.group/set-members	{"group":"01a2a7cb-05df-750f-80d4-33541ff51a98","users":["01a2a7cb-05a9-722e-8a16-f8055938b854"]}
01a2a7cb-05fc-744c-bdba-fd2b53980baf	1798111430138	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.access/grant	{"group":"01a2a7cb-05df-750f-80d4-33541ff51a98","type":"Orchard/Tree","level":"editor"}
01a2a7cb-060a-7577-a2fb-f8390c49762c	1798111430153	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.access/grant	{"everyone":true,"space":"Orchard","level":"viewer"}
01a2a7cb-0619-741b-b255-90c0909fcf3b	1798111430163	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.access/grant	{"user":"01a2a7cb-05be-7185-a493-131f90f289b1","type":"Orchard/Tree","entity":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","level":"viewer"}
01a2a7cb-0644-76b2-a417-560c8c516c4a	1798111430207	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-0643-7406-ab3b-4be2090bcbaa","user":"01a2a7cb-0546-7775-8ecd-320e13e840b2","readOnly":false}
01a2a7cb-0659-71a8-a41e-81e14583a139	1798111430229	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-0658-72fc-89e0-87196214a107","user":"01a2a7cb-05a9-722e-8a16-f8055938b854","readOnly":false}
01a2a7cb-0668-760c-9726-0f958ee1ade9	1798111430244	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-0667-7115-bb38-a475b0242ca8","user":"01a2a7cb-05a9-722e-8a16-f8055938b854","readOnly":true}
01a2a7cb-068c-770e-b1c1-3c9318f59f2d	1798111430280	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-068b-7091-a934-91d62d078212","user":"01a2a7cb-05be-7185-a493-131f90f289b1","readOnly":false}
01a2a7cb-0699-7493-a097-d6a4506e1067	1798111430294	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-0698-7316-b697-22d37b492332","user":"01a2a7cb-05be-7185-a493-131f90f289b1","readOnly":false}
01a2a7cb-06b2-7554-822b-d17bed345e56	1798111430319	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-06b2-7554-822b-d17a4581c957","user":"01a2a7cb-05be-7185-a493-131f90f289b1","readOnly":false}
01a2a7cb-06c0-75bc-ae18-6ce501505f54	1798111430334	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/create	{"token":"01a2a7cb-06c0-75bc-ae18-6ce447d9a246","user":"01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b","readOnly":false}
01a2a7cb-06ca-70af-968e-882cfccb9010	1798111430344	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.token/revoke	{"token":"01a2a7cb-06b2-7554-822b-d17a4581c957","user":"01a2a7cb-05be-7185-a493-131f90f289b1"}
01a2a7cb-06ef-76af-9d5f-080380ae902b	1798111430377	01a2a7cb-006e-71e8-a7ad-60c64c250738	ramie.user/update	{"user":"01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b","role":null,"active":false,"setsPassword":false}
\.


COPY public.accounts (id, connector_id, owner_id, auth, name, credentials) FROM stdin;
01a2a7cb-144f-7047-b3be-651fa0d26f38	01a2a7cb-13c9-7679-a6f3-1d3fab87229f	01a2a7cb-006e-71e8-a7ad-60c64c250738	token	Trade account	CRR3ksKv8lcNYF/1P6po2Na/Vb/IU4dn00CMTZVwQGOJfU8m1c2Qifh1vcO+j5pVxZndnoyuNIa0LiFMFcTojex45LG3H4gzKRtBhZyMf9hpNltIVpEyxUDbBUBI8RTZYsBf8IyddH9hmemdElvfMSBtUO+SNMgIhtyspfhLrv7Uga909tqIIOAnu7ZC495Anir2mqVgeXyuT8VThIbgRWFk/8Eo0EfPlbDOP5g4UYxCds1ykiWk3S5BO1Z1Ef8TG1ZB15pmyQjgrY9uh8rUOYdFHr8ss2qQp+cbIwAxsczCiBJGm7wa4uzeaO4CYnPmY6kKQ7iuLaQl+ZGPwvoSrHg7wGUfuLKXV+XO+9g=
01a2a7cb-16f6-752a-a10d-85dac0b714ef	00000000-0000-0000-0000-000000000001	01a2a7cb-006e-71e8-a7ad-60c64c250738	location	crates.csv	KfarBTqE9O5mXQn158VPkpypfhoB6oMJ6BsGh9viaxu6LXEF1mg0xk8qMJ6w9V0JBaV1yVR1pUcbF7+H58oIlJeiiLjqNNeiH9pnOaUSZPeD9g7ryk5JrN2wJy3aW3K/hqJ7J+s4iHt+yGNRJdinxPlwkf8pKH7zdIrA6bGVwDp2+1pD2benbbL9AgwLFyJbo02vV2ePQ+hbpEMK8r9Dad5PWm22+J7q5dawIJ7xFYHsyZvHd3jO4cwpJ1B91zkQG3AJ0SavswkjkhgxBbJaggNBNeIGdlae9lAvleSvKE/Ok3JUx0IJUXh8JR8Z6E2PVrWqOzo/MUqH/mINi7I2FIfPGNll8K9dzW035kLWkqMolWFadi0ryLO79jFQDaeeLvBd3oc4jTZF
\.


COPY public.background_jobs (id, user_id, node_id, started_at, outcome) FROM stdin;
\.


COPY public.backups (id, expires_at) FROM stdin;
\.


COPY public.catalog_fields (key, holder_key, id, name, description, meta, value_type, target_key) FROM stdin;
2	1	01a2a7cb-006e-71e8-a7ad-60c8bc225b7a	user/name	\N	{"ui/title?":true}	fibery/text	\N
3	1	01a2a7cb-006e-71e8-a7ad-60c9a567b179	user/email	\N	{"fibery/readonly?":true,"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/email	\N
4	1	01a2a7cb-006e-71e8-a7ad-60ca1350477d	fibery/active?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":true}	fibery/bool	\N
5	1	01a2a7cb-006e-71e8-a7ad-60cb68e14fe1	fibery/admin?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
6	1	01a2a7cb-006e-71e8-a7ad-60ccdc743065	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
7	1	01a2a7cb-006e-71e8-a7ad-60cd87927dea	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
8	1	01a2a7cb-006e-71e8-a7ad-60ce4f297eab	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
9	1	01a2a7cb-006f-748f-8639-54758f56eaf9	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
78	1	01a2a7cb-0071-73b7-ab48-5d0ee6a72ae2	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
11	10	01a2a7cb-006f-748f-8639-547789bac903	fibery/name	\N	{"ui/title?":true,"fibery/readonly?":true,"fibery/required?":true,"fibery/unique?":true}	fibery/text	\N
12	10	01a2a7cb-006f-748f-8639-5478ebcb6bc5	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
13	10	01a2a7cb-006f-748f-8639-54791db31081	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
14	10	01a2a7cb-006f-748f-8639-547a1ca3d472	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
15	10	01a2a7cb-006f-748f-8639-547b12c5d905	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
17	16	01a2a7cb-006f-748f-8639-547d75a5fd44	Collaboration~Documents/secret	\N	{"fibery/readonly?":true}	fibery/uuid	\N
18	16	01a2a7cb-006f-748f-8639-547e6a1063f3	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
19	16	01a2a7cb-006f-748f-8639-547f90e4902a	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
20	16	01a2a7cb-006f-748f-8639-5480f7f9738f	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
21	16	01a2a7cb-006f-748f-8639-54810a8f8665	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
23	22	01a2a7cb-0070-721e-abf9-82883ea27361	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
24	22	01a2a7cb-0070-721e-abf9-828957280492	fibery/content-type	\N	{"fibery/readonly?":true}	fibery/text	\N
25	22	01a2a7cb-0070-721e-abf9-828ae26ebdc7	fibery/content-length	\N	{"fibery/readonly?":true}	fibery/int	\N
26	22	01a2a7cb-0070-721e-abf9-828bba7337a3	fibery/secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/text	\N
27	22	01a2a7cb-0070-721e-abf9-828c8f24a0a4	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
28	22	01a2a7cb-0070-721e-abf9-828dccd3d5a3	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
29	22	01a2a7cb-0070-721e-abf9-828e16aa2ad0	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
30	22	01a2a7cb-0070-721e-abf9-828f4ffe76c2	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
31	22	01a2a7cb-0070-721e-abf9-8290a2887675	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
33	32	01a2a7cb-0070-721e-abf9-82926a8ff1dc	comment/content	\N	{"ui/title?":true}	fibery/rich-text	\N
34	32	01a2a7cb-0070-721e-abf9-8293c1e6d6af	comment/author	\N	{"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
35	32	01a2a7cb-0070-721e-abf9-8294fd2ed61c	comment/document-secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/uuid	\N
36	32	01a2a7cb-0070-721e-abf9-8295c8e855e5	comment/parent	\N	{}	\N	32
37	32	01a2a7cb-0070-721e-abf9-82966422f533	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
38	32	01a2a7cb-0070-721e-abf9-8297c75eb773	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
39	32	01a2a7cb-0070-721e-abf9-8298d5a793fa	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
40	32	01a2a7cb-0070-721e-abf9-829945074f08	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
41	32	01a2a7cb-0070-721e-abf9-829abd8ab857	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
43	42	01a2a7cb-0070-721e-abf9-829cab029090	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
44	42	01a2a7cb-0070-721e-abf9-829d8c95d5e8	fibery/rank	\N	{}	fibery/rank	\N
45	42	01a2a7cb-0070-721e-abf9-829ea2815884	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
46	42	01a2a7cb-0070-721e-abf9-829f2b4de8f8	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
47	42	01a2a7cb-0070-721e-abf9-82a088609c41	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
48	42	01a2a7cb-0070-721e-abf9-82a1bf75b2f1	fibery/container-app	\N	{}	\N	10
49	42	01a2a7cb-0070-721e-abf9-82a2a32dff11	fibery/container-entity-type	\N	{}	fibery/uuid	\N
50	42	01a2a7cb-0070-721e-abf9-82a3c6b6397e	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
51	42	01a2a7cb-0070-721e-abf9-82a4f881ae09	ramie/other-keys	\N	{}	fibery/json-value	\N
52	42	01a2a7cb-0071-73b7-ab48-5cf4c3c830d7	fibery/Parent Folder	\N	{}	\N	42
53	42	01a2a7cb-0071-73b7-ab48-5cf5dbaf6299	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
54	42	01a2a7cb-0071-73b7-ab48-5cf6e81d452d	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
55	42	01a2a7cb-0071-73b7-ab48-5cf78edcd373	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
56	42	01a2a7cb-0071-73b7-ab48-5cf8f3067267	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
58	57	01a2a7cb-0071-73b7-ab48-5cfa0a2c29d4	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
59	57	01a2a7cb-0071-73b7-ab48-5cfb8ced2716	fibery/rank	\N	{}	fibery/rank	\N
60	57	01a2a7cb-0071-73b7-ab48-5cfc575add04	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
61	57	01a2a7cb-0071-73b7-ab48-5cfd5687980c	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
62	57	01a2a7cb-0071-73b7-ab48-5cfeecba5d03	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
63	57	01a2a7cb-0071-73b7-ab48-5cff96d2b9f0	fibery/container-app	\N	{}	\N	10
64	57	01a2a7cb-0071-73b7-ab48-5d001c5df36d	fibery/container-entity-type	\N	{}	fibery/uuid	\N
65	57	01a2a7cb-0071-73b7-ab48-5d014d4421d7	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
66	57	01a2a7cb-0071-73b7-ab48-5d02259cf6ae	ramie/other-keys	\N	{}	fibery/json-value	\N
67	57	01a2a7cb-0071-73b7-ab48-5d03639d735d	fibery/type	\N	{}	fibery/text	\N
68	57	01a2a7cb-0071-73b7-ab48-5d04586b53df	fibery/meta	\N	{"fibery/default-value":{}}	fibery/json-value	\N
69	57	01a2a7cb-0071-73b7-ab48-5d05c5923032	fibery/icon	\N	{}	fibery/emoji	\N
70	57	01a2a7cb-0071-73b7-ab48-5d06964dd76d	fibery/description	\N	{}	fibery/text	\N
71	57	01a2a7cb-0071-73b7-ab48-5d07f7a01100	fibery/Folder	\N	{}	\N	42
72	57	01a2a7cb-0071-73b7-ab48-5d081002aede	fibery/parent-page-id	\N	{}	\N	57
73	57	01a2a7cb-0071-73b7-ab48-5d095f9ba28e	ramie/document-secret	\N	{"ramie/indexed?":true}	fibery/text	\N
74	57	01a2a7cb-0071-73b7-ab48-5d0a33c883ed	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
75	57	01a2a7cb-0071-73b7-ab48-5d0b983123dc	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
76	57	01a2a7cb-0071-73b7-ab48-5d0c190cc837	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
77	57	01a2a7cb-0071-73b7-ab48-5d0d116342b1	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
86	85	01a2a7cb-0316-734d-8634-7af22fd528e8	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
87	85	01a2a7cb-0316-734d-8634-7af375ec8f03	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
88	85	01a2a7cb-0316-734d-8634-7af4854674f3	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
89	85	01a2a7cb-0316-734d-8634-7af5ce25542a	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
90	85	01a2a7cb-0316-734d-8634-7af62d6b6f60	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
159	85	01a2a7cb-0318-75d0-abd0-784e04dc40f9	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	79
184	85	01a2a7cb-0319-7189-8360-208927d8788a	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
92	91	01a2a7cb-0316-734d-8634-7af8f93dbc82	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
93	91	01a2a7cb-0316-734d-8634-7af93af70682	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
94	91	01a2a7cb-0316-734d-8634-7afab6b1790b	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
95	91	01a2a7cb-0316-734d-8634-7afb5c63f817	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
96	91	01a2a7cb-0316-734d-8634-7afcaf27efad	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
161	91	01a2a7cb-0318-75d0-abd0-7850ab518cea	Orchard/Tree	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	79
185	91	01a2a7cb-0319-7189-8360-208a0571f77c	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
98	97	01a2a7cb-0316-734d-8634-7afeff6b0918	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
99	97	01a2a7cb-0316-734d-8634-7affa5f890cf	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
100	97	01a2a7cb-0316-734d-8634-7b00756b15be	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
101	97	01a2a7cb-0317-7187-ad00-25e6355cfb89	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
102	97	01a2a7cb-0317-7187-ad00-25e782b76adc	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
163	97	01a2a7cb-0318-75d0-abd0-785215c0a1b0	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	79
186	97	01a2a7cb-0319-7189-8360-208b6d282ea7	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
104	103	01a2a7cb-0317-7187-ad00-25e96acc65f3	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
105	103	01a2a7cb-0317-7187-ad00-25ea9ceb434b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
106	103	01a2a7cb-0317-7187-ad00-25eb58dadb31	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
107	103	01a2a7cb-0317-7187-ad00-25ecfc7e6da0	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
108	103	01a2a7cb-0317-7187-ad00-25ed66d46e8b	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
165	103	01a2a7cb-0318-75d0-abd0-7854b7c98503	Orchard/Tree	\N	{"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	79
187	103	01a2a7cb-0319-7189-8360-208cb6fe97c5	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
116	115	01a2a7cb-0317-7187-ad00-25f59c22effb	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
117	115	01a2a7cb-0317-7187-ad00-25f6632f3067	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
118	115	01a2a7cb-0317-7187-ad00-25f71726dc30	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
119	115	01a2a7cb-0317-7187-ad00-25f8290b181f	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
120	115	01a2a7cb-0317-7187-ad00-25f96f7a10eb	enum/name	\N	{"ui/title?":true}	fibery/text	\N
121	115	01a2a7cb-0317-7187-ad00-25fa37d1ceac	enum/color	\N	{}	fibery/color	\N
122	115	01a2a7cb-0317-7187-ad00-25fbf8eeb230	enum/icon	\N	{}	fibery/emoji	\N
123	115	01a2a7cb-0317-7187-ad00-25fc25280ca2	fibery/rank	\N	{}	fibery/rank	\N
125	124	01a2a7cb-0318-75d0-abd0-782c63c4cc72	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
126	124	01a2a7cb-0318-75d0-abd0-782d236fc39a	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
127	124	01a2a7cb-0318-75d0-abd0-782eb83836d6	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
128	124	01a2a7cb-0318-75d0-abd0-782f3178efb6	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
129	124	01a2a7cb-0318-75d0-abd0-783062341718	enum/name	\N	{"ui/title?":true}	fibery/text	\N
130	124	01a2a7cb-0318-75d0-abd0-783120b0abd3	enum/color	\N	{}	fibery/color	\N
131	124	01a2a7cb-0318-75d0-abd0-78326f12d061	enum/icon	\N	{}	fibery/emoji	\N
132	124	01a2a7cb-0318-75d0-abd0-78330791ec68	fibery/rank	\N	{}	fibery/rank	\N
168	167	01a2a7cb-0318-75d0-abd0-78571d0b349e	enum/name	\N	{"ui/title?":true}	fibery/text	\N
169	167	01a2a7cb-0318-75d0-abd0-7858bfa1d03b	enum/color	\N	{}	fibery/color	\N
170	167	01a2a7cb-0318-75d0-abd0-785926b0f019	enum/icon	\N	{}	fibery/emoji	\N
171	167	01a2a7cb-0318-75d0-abd0-785a7e456bd0	workflow/Final	\N	{"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
172	167	01a2a7cb-0318-75d0-abd0-785be30b5f3d	workflow/Type	\N	{}	fibery/text	\N
173	167	01a2a7cb-0318-75d0-abd0-785c5abf31f0	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
174	167	01a2a7cb-0318-75d0-abd0-785ddb1c3160	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
175	167	01a2a7cb-0318-75d0-abd0-785e1c76ed91	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
176	167	01a2a7cb-0318-75d0-abd0-785f2a1995b4	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
177	167	01a2a7cb-0318-75d0-abd0-786095546ee2	fibery/rank	\N	{}	fibery/rank	\N
190	189	01a2a7cb-147e-721c-91bb-08212def28d4	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
191	189	01a2a7cb-147e-721c-91bb-0822f8113926	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
192	189	01a2a7cb-147e-721c-91bb-08236ecc7670	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
193	189	01a2a7cb-147e-721c-91bb-082499f8f57a	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
199	189	01a2a7cb-147e-721c-91bb-082a17735206	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
200	189	01a2a7cb-147e-721c-91bb-082b672a46b0	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
201	189	01a2a7cb-147e-721c-91bb-082c5461c748	Nursery/Price	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"price","as":"fibery/decimal"}}	fibery/decimal	\N
202	189	01a2a7cb-147e-721c-91bb-082d1bb941be	Nursery/Lifted	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"lifted","as":"fibery/date-time"}}	fibery/date-time	\N
212	189	01a2a7cb-147e-721c-91bb-0837ae53cff9	Nursery/Stock	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"stock","as":"single-select"}}	\N	203
213	189	01a2a7cb-147e-721c-91bb-0838b1bd1728	Nursery/Care	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"care","as":"Collaboration~Documents/Document"}}	\N	16
214	189	01a2a7cb-147e-721c-91bb-083901581d83	Nursery/Grower	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"grower","as":"many-to-one"},"fibery/relation":"01a2a7cb-147d-73ec-93b4-53d477e2ca8a"}	\N	194
215	189	01a2a7cb-147e-721c-91bb-083abaf4159e	Nursery/Grower key	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"grower","as":"fibery/text"}}	fibery/text	\N
216	189	01a2a7cb-147f-7196-95d9-35e374ee160f	Nursery/deleted in source	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"as":"removal"},"fibery/default-value":"no"}	fibery/text	\N
220	189	01a2a7cb-147f-7196-95d9-35e7eb5ae212	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
195	194	01a2a7cb-147e-721c-91bb-08266c1b828b	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
196	194	01a2a7cb-147e-721c-91bb-082705d5e578	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
197	194	01a2a7cb-147e-721c-91bb-082859350f11	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
198	194	01a2a7cb-147e-721c-91bb-082938738914	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
217	194	01a2a7cb-147f-7196-95d9-35e45c2b176d	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
218	194	01a2a7cb-147f-7196-95d9-35e5f5e6085a	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
219	194	01a2a7cb-147f-7196-95d9-35e68bf96eae	Nursery/Saplings	\N	{"fibery/readonly?":true,"fibery/collection?":true,"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","fibery/relation":"01a2a7cb-147d-73ec-93b4-53d477e2ca8a"}	\N	189
221	194	01a2a7cb-147f-7196-95d9-35e831aa0489	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
204	203	01a2a7cb-147e-721c-91bb-082f6676c46f	enum/name	\N	{"ui/title?":true}	fibery/text	\N
205	203	01a2a7cb-147e-721c-91bb-08306e3743a0	enum/color	\N	{}	fibery/color	\N
206	203	01a2a7cb-147e-721c-91bb-08315daf23c1	enum/icon	\N	{}	fibery/emoji	\N
207	203	01a2a7cb-147e-721c-91bb-0832b66bc5fd	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
208	203	01a2a7cb-147e-721c-91bb-083370d74043	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
209	203	01a2a7cb-147e-721c-91bb-08348920e235	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
210	203	01a2a7cb-147e-721c-91bb-08355d1d8b34	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
211	203	01a2a7cb-147e-721c-91bb-083641204da5	fibery/rank	\N	{}	fibery/rank	\N
223	222	01a2a7cb-182c-7335-9651-6eec037f95a6	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
224	222	01a2a7cb-182c-7335-9651-6eed4eafdc60	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
225	222	01a2a7cb-182c-7335-9651-6eee7094c8e0	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
226	222	01a2a7cb-182c-7335-9651-6eeff2d3196e	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
227	222	01a2a7cb-182c-7335-9651-6ef0157fa8d2	Store/Lot	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-1819-70a3-8488-18a4b2464be7","ramie/source":{"field":"Lot","as":"fibery/text"}}	fibery/text	\N
228	222	01a2a7cb-182c-7335-9651-6ef12d58a5cb	Store/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-1819-70a3-8488-18a4b2464be7","ramie/source":{"field":"Name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
229	222	01a2a7cb-182c-7335-9651-6ef260b41c60	Store/Kilos	\N	{"fibery/readonly?":true,"ramie/sync":"01a2a7cb-1819-70a3-8488-18a4b2464be7","ramie/source":{"field":"Kilos","as":"fibery/decimal"}}	fibery/decimal	\N
230	222	01a2a7cb-182c-7335-9651-6ef311e883c1	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
80	79	01a2a7cb-0316-734d-8634-7aec8ec9ee55	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
81	79	01a2a7cb-0316-734d-8634-7aed1b4d9e7d	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
82	79	01a2a7cb-0316-734d-8634-7aee089b0af1	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
83	79	01a2a7cb-0316-734d-8634-7aef4588c1b5	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
84	79	01a2a7cb-0316-734d-8634-7af005de9d28	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
133	79	01a2a7cb-0318-75d0-abd0-78348a68320f	Orchard/text	\N	{}	fibery/text	\N
134	79	01a2a7cb-0318-75d0-abd0-7835a7c62b8c	Orchard/email	\N	{}	fibery/email	\N
135	79	01a2a7cb-0318-75d0-abd0-7836eef2b58f	Orchard/url	\N	{}	fibery/url	\N
136	79	01a2a7cb-0318-75d0-abd0-7837ac5a43b5	Orchard/emoji	\N	{}	fibery/emoji	\N
137	79	01a2a7cb-0318-75d0-abd0-7838f56cae69	Orchard/color	\N	{}	fibery/color	\N
138	79	01a2a7cb-0318-75d0-abd0-78390c3d3a5b	Orchard/rich-text	\N	{}	fibery/rich-text	\N
139	79	01a2a7cb-0318-75d0-abd0-783acb278496	Orchard/int	\N	{}	fibery/int	\N
140	79	01a2a7cb-0318-75d0-abd0-783baffba679	Orchard/rank	\N	{}	fibery/rank	\N
141	79	01a2a7cb-0318-75d0-abd0-783cd6848499	Orchard/decimal	\N	{}	fibery/decimal	\N
142	79	01a2a7cb-0318-75d0-abd0-783d10d59641	Orchard/bool	\N	{}	fibery/bool	\N
143	79	01a2a7cb-0318-75d0-abd0-783e14df9dc0	Orchard/date	\N	{}	fibery/date	\N
144	79	01a2a7cb-0318-75d0-abd0-783fb875f1a4	Orchard/date-time	\N	{}	fibery/date-time	\N
145	79	01a2a7cb-0318-75d0-abd0-7840db298777	Orchard/date-range	\N	{}	fibery/date-range	\N
146	79	01a2a7cb-0318-75d0-abd0-7841c1a37f90	Orchard/date-time-range	\N	{}	fibery/date-time-range	\N
147	79	01a2a7cb-0318-75d0-abd0-78422c34407c	Orchard/location	\N	{}	fibery/location	\N
148	79	01a2a7cb-0318-75d0-abd0-7843d9ca06f8	Orchard/uuid	\N	{}	fibery/uuid	\N
149	79	01a2a7cb-0318-75d0-abd0-7844fc57c4dd	Orchard/json-value	\N	{}	fibery/json-value	\N
150	79	01a2a7cb-0318-75d0-abd0-78454fa5ef97	Orchard/Notes	\N	{}	\N	16
151	79	01a2a7cb-0318-75d0-abd0-78466b83e067	Orchard/Code	\N	{"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/text	\N
152	79	01a2a7cb-0318-75d0-abd0-7847ab6c3cae	Orchard/Yield	\N	{"fibery/default-value":3,"ramie/indexed?":true,"my/unit":"kg"}	fibery/int	\N
154	79	01a2a7cb-0318-75d0-abd0-7849cb01b7e5	Orchard/Soil	\N	{}	\N	115
155	79	01a2a7cb-0318-75d0-abd0-784ac8a91517	Orchard/Uses	\N	{"fibery/collection?":true}	\N	124
156	79	01a2a7cb-0318-75d0-abd0-784baf13dbe8	Orchard/Parent	\N	{}	\N	79
157	79	01a2a7cb-0318-75d0-abd0-784c288ad478	Orchard/Shades	\N	{"fibery/collection?":true}	\N	85
158	79	01a2a7cb-0318-75d0-abd0-784d90869aa0	Orchard/Row	\N	{"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	85
160	79	01a2a7cb-0318-75d0-abd0-784f639ace71	Orchard/Tag	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	91
162	79	01a2a7cb-0318-75d0-abd0-7851e4e9d417	Orchard/Bees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	97
164	79	01a2a7cb-0318-75d0-abd0-785343162680	Orchard/Grafts	\N	{"fibery/collection?":true,"fibery/entity-component?":true,"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	103
166	79	01a2a7cb-0318-75d0-abd0-78552955f97e	fibery/rank	\N	{}	fibery/rank	\N
178	79	01a2a7cb-0318-75d0-abd0-786494836061	workflow/state	\N	{"fibery/required?":true,"fibery/default-value":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"}}	\N	167
179	79	01a2a7cb-0318-75d0-abd0-786543e0b650	assignments/assignees	\N	{"fibery/collection?":true}	\N	1
180	79	01a2a7cb-0318-75d0-abd0-78665b68d257	comments/comments	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	32
181	79	01a2a7cb-0318-75d0-abd0-786744d6a990	Files/Files	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	22
182	79	01a2a7cb-0319-7189-8360-208739908f79	icon/icon	\N	{}	fibery/emoji	\N
183	79	01a2a7cb-0319-7189-8360-208804223722	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
\.


COPY public.catalog_types (key, id, name, description, meta) FROM stdin;
1	01a2a7cb-006e-71e8-a7ad-60c74bfaf481	fibery/user	\N	{"fibery/domain?":true,"fibery/primitive?":false}
10	01a2a7cb-006f-748f-8639-5476a5be7e37	fibery/app	\N	{"fibery/primitive?":false,"fibery/domain?":false}
16	01a2a7cb-006f-748f-8639-547c8f5e3b78	Collaboration~Documents/Document	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
22	01a2a7cb-0070-721e-abf9-8287e003dbf9	fibery/file	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
32	01a2a7cb-0070-721e-abf9-829165adc786	comments/comment	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
42	01a2a7cb-0070-721e-abf9-829b6cb3d4a4	fibery/Folder	\N	{"fibery/primitive?":false,"fibery/domain?":false}
57	01a2a7cb-0071-73b7-ab48-5cf94add2929	fibery/view	\N	{"fibery/primitive?":false,"fibery/domain?":false}
85	01a2a7cb-0316-734d-8634-7af15f817c48	Orchard/Row	\N	{"fibery/domain?":true,"fibery/primitive?":false}
91	01a2a7cb-0316-734d-8634-7af7ac57c098	Orchard/Tag	\N	{"fibery/domain?":true,"fibery/primitive?":false}
97	01a2a7cb-0316-734d-8634-7afd30854e9e	Orchard/Bee	\N	{"fibery/domain?":true,"fibery/primitive?":false}
103	01a2a7cb-0317-7187-ad00-25e834ecfb5e	Orchard/Graft	\N	{"fibery/domain?":true,"fibery/primitive?":false}
115	01a2a7cb-0317-7187-ad00-25f46f61df49	Orchard/Soil_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
124	01a2a7cb-0318-75d0-abd0-782bb9522d34	Orchard/Use_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
167	01a2a7cb-0318-75d0-abd0-78562c4eccad	workflow/state_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
189	01a2a7cb-147e-721c-91bb-0820e2d0ea09	Nursery/Sapling	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"sapling","ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","fibery/primitive?":false}
194	01a2a7cb-147e-721c-91bb-0825d565c550	Nursery/Grower	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"grower","ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","fibery/primitive?":false}
203	01a2a7cb-147e-721c-91bb-082ef74193c0	Nursery/Stock_Nursery/Sapling	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"ramie/sync":"01a2a7cb-145e-70cc-9d77-5a646697d9e8","fibery/primitive?":false,"fibery/domain?":false}
222	01a2a7cb-182c-7335-9651-6eebe670c88f	Store/Crates	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"rows","ramie/sync":"01a2a7cb-1819-70a3-8488-18a4b2464be7","fibery/primitive?":false}
79	01a2a7cb-0316-734d-8634-7aeb0220645d	Orchard/Tree	One that bears fruit.	{"fibery/domain?":true,"fibery/primitive?":false,"app/mixins":{"fibery/rank-mixin":true,"workflow/workflow":true,"assignments/assignments-mixin":true,"comments/comments-mixin":true,"Files/Files-mixin":true,"icon/icon-mixin":true}}
\.


COPY public.change_counter (id, last_sequence) FROM stdin;
1	47
\.


COPY public.changes (sequence, author_id, created_at, correlation_id, is_integration, type_keys, effects) FROM stdin;
1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111428718	a37c99a7-56f1-4162-8a9c-4e3947f2677e	f	,1,	[{"type":1,"key":1,"id":"01a2a7cb-006e-71e8-a7ad-60c64c250738","action":{"create":{"values":{"2":"Admin","3":"admin@localhost","4":true,"5":true,"6":"01a2a7cb-006e-71e8-a7ad-60c64c250738","7":"1","8":"2026-12-24T11:23:48.718Z","9":"2026-12-24T11:23:48.718Z","78":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429397	74d51851-85f2-4dd1-961b-c3aec6b32329	f	,10,167,	[{"type":167,"key":1,"id":"01a2a7cb-0318-75d0-abd0-786149bd10df","action":{"create":{"values":{"168":"To Do","169":null,"170":null,"171":false,"172":"Not started","173":"01a2a7cb-0318-75d0-abd0-786149bd10df","174":"1","175":"2026-12-24T11:23:49.397Z","176":"2026-12-24T11:23:49.397Z","177":1000000}}}},{"type":167,"key":2,"id":"01a2a7cb-0318-75d0-abd0-786239b708b9","action":{"create":{"values":{"168":"In Progress","169":null,"170":null,"171":false,"172":"Started","173":"01a2a7cb-0318-75d0-abd0-786239b708b9","174":"2","175":"2026-12-24T11:23:49.397Z","176":"2026-12-24T11:23:49.397Z","177":2000000}}}},{"type":167,"key":3,"id":"01a2a7cb-0318-75d0-abd0-78639f63423f","action":{"create":{"values":{"168":"Done","169":null,"170":null,"171":true,"172":"Finished","173":"01a2a7cb-0318-75d0-abd0-78639f63423f","174":"3","175":"2026-12-24T11:23:49.397Z","176":"2026-12-24T11:23:49.397Z","177":3000000}}}},{"type":10,"key":1,"id":"01a2a7cb-0427-7793-90a2-233a5207717e","action":{"create":{"values":{"11":"Orchard","12":"01a2a7cb-0427-7793-90a2-233a5207717e","13":"1","14":"2026-12-24T11:23:49.397Z","15":"2026-12-24T11:23:49.397Z"}}}}]
3	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429695	9957658a-73a6-484a-bcc2-0c04fada6927	f	,115,	[{"type":115,"key":1,"id":"98ed30f0-88ad-5cea-bd83-454d7c4610f3","action":{"create":{"values":{"116":"98ed30f0-88ad-5cea-bd83-454d7c4610f3","117":"1","118":"2026-12-24T11:23:49.695Z","119":"2026-12-24T11:23:49.695Z","120":"Loam","121":null,"122":null,"123":1000000}}}}]
4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429703	861098ba-b2ab-426a-b278-f0a27ab1a400	f	,115,	[{"type":115,"key":2,"id":"4d2f16e7-c10c-53eb-aa43-6da467782122","action":{"create":{"values":{"116":"4d2f16e7-c10c-53eb-aa43-6da467782122","117":"2","118":"2026-12-24T11:23:49.703Z","119":"2026-12-24T11:23:49.703Z","120":"Clay","121":null,"122":null,"123":2000000}}}}]
5	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429734	1e41be7e-b7d7-4092-aa99-fc9037481153	f	,124,	[{"type":124,"key":1,"id":"8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db","action":{"create":{"values":{"125":"8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db","126":"1","127":"2026-12-24T11:23:49.734Z","128":"2026-12-24T11:23:49.734Z","129":"Jam","130":null,"131":null,"132":1000000}}}}]
6	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429746	64374096-14be-413c-a001-bfeae449dfab	f	,124,	[{"type":124,"key":2,"id":"0a8f19b3-87c5-541e-8546-fb8e6d9c35eb","action":{"create":{"values":{"125":"0a8f19b3-87c5-541e-8546-fb8e6d9c35eb","126":"2","127":"2026-12-24T11:23:49.746Z","128":"2026-12-24T11:23:49.746Z","129":"Cider","130":null,"131":null,"132":2000000}}}}]
7	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429757	adb5eadf-8d3f-4a60-9870-40c5fd6a0238	f	,85,	[{"type":85,"key":1,"id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","action":{"create":{"values":{"86":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","87":"1","88":"2026-12-24T11:23:49.757Z","89":"2026-12-24T11:23:49.757Z","90":"East","184":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
8	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429774	4f1d4e3a-a344-4be7-88c8-6eb8f98eb53f	f	,85,	[{"type":85,"key":2,"id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","action":{"create":{"values":{"86":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","87":"2","88":"2026-12-24T11:23:49.774Z","89":"2026-12-24T11:23:49.774Z","90":"West","184":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
9	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429782	f51ba0c3-01c0-42ca-a609-be8ce201193e	f	,91,	[{"type":91,"key":1,"id":"1c202b90-abdc-519c-b51f-095f98a06d76","action":{"create":{"values":{"92":"1c202b90-abdc-519c-b51f-095f98a06d76","93":"1","94":"2026-12-24T11:23:49.782Z","95":"2026-12-24T11:23:49.782Z","96":"Brass","161":null,"185":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
10	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429794	360983e5-34a4-4b52-9dd3-cbdb7ca323ed	f	,97,	[{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"create":{"values":{"98":"dd45c9af-08f1-5211-86a1-ed5034815b85","99":"1","100":"2026-12-24T11:23:49.794Z","101":"2026-12-24T11:23:49.794Z","102":"Mason","186":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
11	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429805	ad5a6f3d-4cfc-49c2-9ccb-998e9bbca8d4	f	,97,	[{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"create":{"values":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T11:23:49.805Z","101":"2026-12-24T11:23:49.805Z","102":"Bumble","186":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
12	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429816	edaecbdb-daf9-4f5d-8a46-6971649294d4	f	,103,	[{"type":103,"key":1,"id":"190c4592-5285-5550-a6fb-78ca5b2d5f62","action":{"create":{"values":{"104":"190c4592-5285-5550-a6fb-78ca5b2d5f62","105":"1","106":"2026-12-24T11:23:49.816Z","107":"2026-12-24T11:23:49.816Z","108":"Whip","165":null,"187":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
13	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429844	6d8fdaba-9125-4edf-8a1c-b9b9f161930b	f	,103,	[{"type":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","action":{"create":{"values":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T11:23:49.844Z","107":"2026-12-24T11:23:49.844Z","108":"Cleft","165":null,"187":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
14	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429855	4c2fe104-d979-42d0-a060-289e43ea06ed	f	,109,	[{"type":109,"key":1,"id":"163495d4-b0b1-5d32-bf97-51298220f3cb","action":{"create":{"values":{"110":"163495d4-b0b1-5d32-bf97-51298220f3cb","111":"1","112":"2026-12-24T11:23:49.855Z","113":"2026-12-24T11:23:49.855Z","114":"Elm","188":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
15	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	415b6f09-850f-4d8f-9cb3-7cacc1588e90	f	,79,85,91,97,103,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"create":{"values":{"80":"2415afb2-6091-5b9d-917c-d09ca80c891f","81":"1","82":"2020-02-29T12:00:00.000Z","83":"2026-12-24T11:23:49.872Z","84":"Quince","133":"Ďáblík \\"🍐\\"\\n\\t\\\\","134":"quince@example.com","135":"https://example.com/quince?a=1&b=2","136":":pear:","137":"#c9b037","138":"<b>old</b>","139":-9007199254740993,"140":7,"141":"12345678901234567890.00000045","142":true,"143":"0987-03-04","144":"2024-05-06T07:08:09.123Z","145":{"start":"2024-09-20","end":"2024-10-15"},"146":{"start":"2024-04-01T05:00:00.000Z","end":"2024-04-02T19:30:00.000Z"},"147":{"fullAddress":"Behind the barn","latitude":50.5,"longitude":-3.25},"148":"0a0b0c0d-0000-4000-8000-00000000000f","149":{"a":[1,2.5,null],"b":{"c":"d"}},"151":"Éq-1","152":3,"153":"to be dropped","154":{"fibery/id":"98ed30f0-88ad-5cea-bd83-454d7c4610f3"},"156":null,"158":{"fibery/id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e"},"160":{"fibery/id":"1c202b90-abdc-519c-b51f-095f98a06d76"},"166":1000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786239b708b9"},"182":":deciduous_tree:","183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":155,"items":["8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db","0a8f19b3-87c5-541e-8546-fb8e6d9c35eb"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":157,"items":["62ea3cbf-5c7c-5f5e-b846-a162552adeb6"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":162,"items":["dd45c9af-08f1-5211-86a1-ed5034815b85","0dac9a6e-bf3a-5777-bfa5-f9403bd127b2"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":164,"items":["190c4592-5285-5550-a6fb-78ca5b2d5f62"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"document-update":{"field":150,"secret":"921ae5e8-8763-4b1b-8000-000000000001"}}},{"type":85,"key":1,"id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","action":{"add-items":{"field":159,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":91,"key":1,"id":"1c202b90-abdc-519c-b51f-095f98a06d76","action":{"update":{"values":{"95":"2026-12-24T11:23:49.872Z","161":{"fibery/id":"2415afb2-6091-5b9d-917c-d09ca80c891f"}},"before":{"95":"2026-12-24T11:23:49.782Z","161":null}}}},{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"add-items":{"field":163,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"add-items":{"field":163,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":103,"key":1,"id":"190c4592-5285-5550-a6fb-78ca5b2d5f62","action":{"update":{"values":{"107":"2026-12-24T11:23:49.872Z","165":{"fibery/id":"2415afb2-6091-5b9d-917c-d09ca80c891f"}},"before":{"107":"2026-12-24T11:23:49.816Z","165":null}}}}]
16	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429909	ea7c3bea-ed21-4e7f-b1e0-eddd986c5e2a	f	,79,85,	[{"type":79,"key":2,"id":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","action":{"create":{"values":{"80":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","81":"2","82":"2026-12-24T11:23:49.909Z","83":"2026-12-24T11:23:49.909Z","84":"Pear","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"9.5","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":{"fibery/id":"2415afb2-6091-5b9d-917c-d09ca80c891f"},"158":{"fibery/id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e"},"160":null,"166":2000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":85,"key":1,"id":"d71d44b5-50b0-5db3-a556-231e0caf1e2e","action":{"add-items":{"field":159,"items":["b66b1779-5ec6-5a51-b43f-1fe07220cb06"]}}}]
18	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	83d96ccc-2563-4aca-a5b1-f66f8042a0af	f	,79,85,97,103,	[{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"create":{"values":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T11:23:49.935Z","83":"2026-12-24T11:23:49.935Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"add-items":{"field":162,"items":["dd45c9af-08f1-5211-86a1-ed5034815b85"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"add-items":{"field":164,"items":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"document-update":{"field":150,"secret":"921ae5e8-8763-4b1b-8000-000000000004"}}},{"type":85,"key":2,"id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","action":{"add-items":{"field":159,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"add-items":{"field":163,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","action":{"update":{"values":{"107":"2026-12-24T11:23:49.935Z","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"}},"before":{"107":"2026-12-24T11:23:49.844Z","165":null}}}}]
19	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429958	121766b1-b511-4aba-9d92-9bcc928d5377	f	,1,	[{"type":1,"key":2,"id":"01a2a7cb-0546-7775-8ecd-320e13e840b2","action":{"create":{"values":{"2":"owner","3":"owner@example.com","4":true,"5":true,"6":"01a2a7cb-0546-7775-8ecd-320e13e840b2","7":"2","8":"2026-12-24T11:23:49.958Z","9":"2026-12-24T11:23:49.958Z","78":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
20	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430056	152b4930-423e-405f-a45d-bf65e31dbb90	f	,1,	[{"type":1,"key":3,"id":"01a2a7cb-05a9-722e-8a16-f8055938b854","action":{"create":{"values":{"2":"picker","3":"picker@example.com","4":true,"5":false,"6":"01a2a7cb-05a9-722e-8a16-f8055938b854","7":"3","8":"2026-12-24T11:23:50.056Z","9":"2026-12-24T11:23:50.056Z","78":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
22	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430092	d7da6476-8f91-4113-8dd6-abc98678d4dc	f	,1,	[{"type":1,"key":5,"id":"01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b","action":{"create":{"values":{"2":"former","3":"former@example.com","4":true,"5":false,"6":"01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b","7":"5","8":"2026-12-24T11:23:50.092Z","9":"2026-12-24T11:23:50.092Z","78":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
24	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430377	bf89d1e8-9bb0-43b1-b104-a088d9c696b9	f	,1,	[{"type":1,"key":5,"id":"01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b","action":{"update":{"values":{"4":false,"9":"2026-12-24T11:23:50.377Z"},"before":{"4":true,"9":"2026-12-24T11:23:50.092Z"}}}}]
26	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433448	8edc22c1-9a8e-44ce-8273-43a37ba3bc4d	f	,79,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":181,"items":["01a2a7cb-12c4-734b-84ac-09926ba9963d"]}}}]
31	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433568	a6b001da-582e-4bd2-bf5a-85dcaf6ea3ab	f	,79,	[{"type":79,"key":3,"id":"46ad1beb-4f15-5f71-ac37-08d6daecc3cd","action":{"document-update":{"field":150,"secret":"921ae5e8-8763-4b1b-8000-000000000003"}}}]
32	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433589	36dce5e6-8e9f-4b46-b14c-c77db6cf9f5c	f	,32,79,	[{"type":32,"key":1,"id":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0","action":{"create":{"values":{"33":null,"34":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"35":"b4461005-b8d3-594a-9e17-e6f59cb549fb","36":null,"37":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"38":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0","39":"1","40":"2026-12-24T11:23:53.589Z","41":"2026-12-24T11:23:53.589Z"}}}},{"type":32,"key":1,"id":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0","action":{"document-update":{"field":35,"secret":"b4461005-b8d3-594a-9e17-e6f59cb549fb"}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":180,"items":["43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0"]}}}]
38	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433851	b232574a-f6bc-4c80-a319-3bff6d96f0d4	t	,10,	[{"type":10,"key":2,"id":"01a2a7cb-15c1-709a-abc3-c607e38f4389","action":{"create":{"values":{"11":"Nursery","12":"01a2a7cb-15c1-709a-abc3-c607e38f4389","13":"2","14":"2026-12-24T11:23:53.851Z","15":"2026-12-24T11:23:53.851Z"}}}}]
40	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111434430	01a2a7cb-15d7-75b0-bc74-8df824e75bce	t	,189,194,203,	[{"type":203,"key":1,"id":"01a2a7cb-16c0-7096-9491-3a8b43a5a930","action":{"create":{"values":{"204":"dwarf","205":null,"206":null,"207":"01a2a7cb-16c0-7096-9491-3a8b43a5a930","208":"1","209":"2026-12-24T11:23:54.430Z","210":"2026-12-24T11:23:54.430Z","211":1000000}}}},{"type":189,"key":1,"id":"01a2a7cb-16bf-7519-aac8-ef90310a2f14","action":{"create":{"values":{"190":"01a2a7cb-16bf-7519-aac8-ef90310a2f14","191":"1","192":"2026-12-24T11:23:54.430Z","193":"2026-12-24T11:23:54.430Z","199":"s1","200":"Damson","201":"12.5","202":"2024-11-02T08:30:00.000Z","212":{"fibery/id":"01a2a7cb-16c0-7096-9491-3a8b43a5a930"},"214":{"fibery/id":"01a2a7cb-16b3-77a3-980b-7df5eeff317b"},"215":"g1","216":"no","220":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":189,"key":1,"id":"01a2a7cb-16bf-7519-aac8-ef90310a2f14","action":{"document-update":{"field":213,"secret":"921ae5ab-8763-4b1b-8000-000000000001"}}},{"type":194,"key":1,"id":"01a2a7cb-16b3-77a3-980b-7df5eeff317b","action":{"add-items":{"field":219,"items":["01a2a7cb-16bf-7519-aac8-ef90310a2f14"]}}},{"type":189,"key":2,"id":"01a2a7cb-16bf-7519-aac8-ef9145ebe70d","action":{"create":{"values":{"190":"01a2a7cb-16bf-7519-aac8-ef9145ebe70d","191":"2","192":"2026-12-24T11:23:54.430Z","193":"2026-12-24T11:23:54.430Z","199":"s2","200":"Sloe","201":null,"202":null,"212":null,"214":null,"215":"g2","216":"no","220":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
41	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111434794	f3e3d9c3-836c-4d9d-ac3f-a83faff1a0f7	t	,10,	[{"type":10,"key":3,"id":"01a2a7cb-183c-773e-9d24-331d29a16900","action":{"create":{"values":{"11":"Store","12":"01a2a7cb-183c-773e-9d24-331d29a16900","13":"3","14":"2026-12-24T11:23:54.794Z","15":"2026-12-24T11:23:54.794Z"}}}}]
17	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429925	ea851720-0ef9-43be-bf60-15bfa687c6fd	f	,79,	[{"type":79,"key":3,"id":"46ad1beb-4f15-5f71-ac37-08d6daecc3cd","action":{"create":{"values":{"80":"46ad1beb-4f15-5f71-ac37-08d6daecc3cd","81":"3","82":"2026-12-24T11:23:49.925Z","83":"2026-12-24T11:23:49.925Z","84":"Plum","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"-10","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":null,"158":null,"160":null,"166":3000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
21	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430078	e21aae98-318a-440e-af35-e29dd6a0995f	f	,1,	[{"type":1,"key":4,"id":"01a2a7cb-05be-7185-a493-131f90f289b1","action":{"create":{"values":{"2":"visitor","3":"visitor@example.com","4":true,"5":false,"6":"01a2a7cb-05be-7185-a493-131f90f289b1","7":"4","8":"2026-12-24T11:23:50.078Z","9":"2026-12-24T11:23:50.078Z","78":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
23	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430193	a888afed-709a-4643-ba6f-8090e2d66d1b	f	,79,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":179,"items":["01a2a7cb-05a9-722e-8a16-f8055938b854"]}}}]
25	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433425	f6a30c13-4f5c-4400-863c-4c8c2df91dc3	f	,22,	[{"type":22,"key":1,"id":"01a2a7cb-12c4-734b-84ac-09926ba9963d","action":{"create":{"values":{"23":"blossom.png","24":"image/png","25":256,"26":"b35bba0c-a39e-41da-9618-95c9f26283de","27":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"28":"01a2a7cb-12c4-734b-84ac-09926ba9963d","29":"1","30":"2026-12-24T11:23:53.425Z","31":"2026-12-24T11:23:53.425Z"}}}}]
27	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433484	b4f1e337-1618-45dc-b1d6-9cf30e02981c	f	,22,	[{"type":22,"key":2,"id":"01a2a7cb-1303-70da-9d1e-ac7a85aba5a1","action":{"create":{"values":{"23":"bill.txt","24":"text/plain","25":7,"26":"19c28005-36d5-41ed-a7dc-761cf0691c69","27":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"28":"01a2a7cb-1303-70da-9d1e-ac7a85aba5a1","29":"2","30":"2026-12-24T11:23:53.484Z","31":"2026-12-24T11:23:53.484Z"}}}}]
28	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433496	1910a4f1-643d-4a6f-8ee4-97045cf3b0e8	f	,79,	[{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"add-items":{"field":181,"items":["01a2a7cb-1303-70da-9d1e-ac7a85aba5a1"]}}}]
29	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433524	71a65ad0-ef91-4326-aea3-01d9a69bdcf3	f	,22,	[{"type":22,"key":3,"id":"01a2a7cb-132b-70d9-8d1e-be55305e7c04","action":{"create":{"values":{"23":"sketch.txt","24":"text/plain","25":8,"26":"ffc6f9d4-7d31-4482-b66f-2a20586b8682","27":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"28":"01a2a7cb-132b-70d9-8d1e-be55305e7c04","29":"3","30":"2026-12-24T11:23:53.524Z","31":"2026-12-24T11:23:53.524Z"}}}}]
30	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433543	2cec68b2-f0cf-4115-bf52-4dc02a1d5d5f	f	,79,	[{"type":79,"key":2,"id":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","action":{"document-update":{"field":150,"secret":"921ae5e8-8763-4b1b-8000-000000000002"}}}]
33	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433609	f0c1fbbd-db46-43c5-bb56-384e7aba2282	f	,32,79,	[{"type":32,"key":2,"id":"8548bce4-57f5-5469-96ee-fb2cfcf0c0d3","action":{"create":{"values":{"33":null,"34":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"35":"e2c8423b-76db-5388-99e7-3314e58206d7","36":{"fibery/id":"43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0"},"37":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"38":"8548bce4-57f5-5469-96ee-fb2cfcf0c0d3","39":"2","40":"2026-12-24T11:23:53.609Z","41":"2026-12-24T11:23:53.609Z"}}}},{"type":32,"key":2,"id":"8548bce4-57f5-5469-96ee-fb2cfcf0c0d3","action":{"document-update":{"field":35,"secret":"e2c8423b-76db-5388-99e7-3314e58206d7"}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"add-items":{"field":180,"items":["8548bce4-57f5-5469-96ee-fb2cfcf0c0d3"]}}}]
34	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433632	363b6a96-f5de-4448-aa25-464a281ad8b8	f	,42,	[{"type":42,"key":1,"id":"badb3096-0e9f-5aff-9358-ecbc3e49d072","action":{"create":{"values":{"43":"Papers","44":1000000,"45":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"46":false,"47":"app","48":null,"49":null,"50":null,"51":null,"52":null,"53":"badb3096-0e9f-5aff-9358-ecbc3e49d072","54":"1","55":"2026-12-24T11:23:53.632Z","56":"2026-12-24T11:23:53.632Z"}}}}]
35	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433643	2558c4ae-6c74-4c4a-9d93-8e78d42acd34	f	,57,	[{"type":57,"key":1,"id":"a92b1e8c-84c8-51ab-8902-3ff4f9db9551","action":{"create":{"values":{"58":"Almanac","59":1000000,"60":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"61":false,"62":"app","63":null,"64":null,"65":null,"66":{"my/tint":"teal"},"67":"document","68":{"documentSecret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"},"69":null,"70":null,"71":{"fibery/id":"badb3096-0e9f-5aff-9358-ecbc3e49d072"},"72":null,"73":"8b970e2f-110a-52c0-8e77-957a37bc10d6","74":"a92b1e8c-84c8-51ab-8902-3ff4f9db9551","75":"1","76":"2026-12-24T11:23:53.643Z","77":"2026-12-24T11:23:53.643Z"}}}}]
36	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433656	c8d1c25c-5b5d-4bf9-ba23-35f69cb8090c	f	,57,	[{"type":57,"key":1,"id":"a92b1e8c-84c8-51ab-8902-3ff4f9db9551","action":{"document-update":{"field":73,"secret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"}}}]
37	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433792	d7c20ff7-e7be-4fd5-aac5-998fef0af1e1	f	,22,	[{"type":22,"key":4,"id":"01a2a7cb-13f5-74af-bf01-46b4694bca81","action":{"create":{"values":{"23":"crates.csv","24":"text/csv","25":41,"26":"ca723a51-c842-4c65-a165-586a26d93bd7","27":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"28":"01a2a7cb-13f5-74af-bf01-46b4694bca81","29":"4","30":"2026-12-24T11:23:53.792Z","31":"2026-12-24T11:23:53.792Z"}}}}]
39	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111434418	01a2a7cb-15d7-75b0-bc74-8df824e75bce	t	,194,	[{"type":194,"key":1,"id":"01a2a7cb-16b3-77a3-980b-7df5eeff317b","action":{"create":{"values":{"195":"01a2a7cb-16b3-77a3-980b-7df5eeff317b","196":"1","197":"2026-12-24T11:23:54.418Z","198":"2026-12-24T11:23:54.418Z","217":"g1","218":"Hillside","221":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
42	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111434879	01a2a7cb-1850-762c-8a8a-a3bc2ae2b265	t	,222,	[{"type":222,"key":1,"id":"01a2a7cb-1880-7080-8a52-ba88a192195d","action":{"create":{"values":{"223":"01a2a7cb-1880-7080-8a52-ba88a192195d","224":"1","225":"2026-12-24T11:23:54.879Z","226":"2026-12-24T11:23:54.879Z","227":"007","228":"Early","229":"2.5","230":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":222,"key":2,"id":"01a2a7cb-1880-7080-8a52-ba89a7dfc9fc","action":{"create":{"values":{"223":"01a2a7cb-1880-7080-8a52-ba89a7dfc9fc","224":"2","225":"2026-12-24T11:23:54.879Z","226":"2026-12-24T11:23:54.879Z","227":"012","228":"Late","229":"40","230":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
43	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111435177	e13146e1-2fbe-464e-a915-ccfc24509415	f	,79,	[{"type":79,"key":5,"id":"806cf319-39e5-536a-8269-e0db7dce907c","action":{"create":{"values":{"80":"806cf319-39e5-536a-8269-e0db7dce907c","81":"5","82":"2026-12-24T11:23:55.177Z","83":"2026-12-24T11:23:55.177Z","84":"Cherry","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":null,"142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"153":null,"154":null,"156":null,"158":null,"160":null,"166":5000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
45	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111435317	41e7a179-58e2-4aac-b0c7-eaaca23f808d	f	,22,79,85,97,103,	[{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"remove-items":{"field":162,"items":["dd45c9af-08f1-5211-86a1-ed5034815b85"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"remove-items":{"field":164,"items":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"remove-items":{"field":181,"items":["01a2a7cb-1303-70da-9d1e-ac7a85aba5a1"]}}},{"type":85,"key":2,"id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6","action":{"remove-items":{"field":159,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":97,"key":1,"id":"dd45c9af-08f1-5211-86a1-ed5034815b85","action":{"remove-items":{"field":163,"items":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}},{"type":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","action":{"delete":{"before":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T11:23:49.935Z","83":"2026-12-24T11:23:53.496Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","action":{"delete":{"before":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T11:23:49.844Z","107":"2026-12-24T11:23:49.935Z","108":"Cleft","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"},"187":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}},{"type":22,"key":2,"id":"01a2a7cb-1303-70da-9d1e-ac7a85aba5a1","action":{"delete":{"before":{"23":"bill.txt","24":"text/plain","25":7,"26":"19c28005-36d5-41ed-a7dc-761cf0691c69","27":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"28":"01a2a7cb-1303-70da-9d1e-ac7a85aba5a1","29":"2","30":"2026-12-24T11:23:53.484Z","31":"2026-12-24T11:23:53.484Z"}}}}]
46	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111435361	379f8de1-a7cc-429c-8d80-c3699ca1ccf3	f	,79,97,	[{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"remove-items":{"field":163,"items":["2415afb2-6091-5b9d-917c-d09ca80c891f"]}}},{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"remove-items":{"field":162,"items":["0dac9a6e-bf3a-5777-bfa5-f9403bd127b2"]}}},{"type":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","action":{"delete":{"before":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T11:23:49.805Z","101":"2026-12-24T11:23:49.872Z","102":"Bumble","186":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
47	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111435380	cc5dd759-f960-4dcb-928d-4b73343dc181	f	,79,	[{"type":79,"key":6,"id":"478d6671-9e88-5c2a-956d-a54aa2ae14ae","action":{"create":{"values":{"80":"478d6671-9e88-5c2a-956d-a54aa2ae14ae","81":"6","82":"2026-12-24T11:23:55.380Z","83":"2026-12-24T11:23:55.380Z","84":"Rowan","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":null,"142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":null,"160":null,"166":6000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}}}}}]
44	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111435270	the harvest	f	,79,	[{"type":79,"key":1,"id":"2415afb2-6091-5b9d-917c-d09ca80c891f","action":{"update":{"values":{"83":"2026-12-24T11:23:55.270Z","152":8},"before":{"83":"2026-12-24T11:23:53.609Z","152":3}}}}]
\.


COPY public.connectors (id, url, manifest) FROM stdin;
00000000-0000-0000-0000-000000000001	zL5W50wPe9lksDTgT9iwaRN+9pR/6W0CxLuJk5AJpaAsVOc+p2FpJN2C	{"name":"CSV","version":"0.1.0","description":"A CSV, TSV or xlsx file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000002	gnpq7gbgjHQnM4m0rAgH8iD4748VN5cAs+9IMX1e6o/zGUvFTfvyMA5c	{"name":"JSON","version":"0.1.0","description":"A JSON or JSON Lines file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000003	qjaiICgQtTKV5oEuos8Rv3hErTOYqDY7Yj+FurB5Oa//StMbmVxErgK3	{"name":"REST","version":"0.1.0","description":"The pages of a JSON API","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The URL, which may hold {pageNumber}, {perPage}, {offset} or {cursor}","optional":false},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000004	ehtDagD5ZMqy5JmGcqvfQRlKHl2DDVHPfKVJEOEzSNBo9bBacoSnZVWP	{"name":"SQL","version":"0.1.0","description":"Tables or a query, of PostgreSQL or SQLite","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"password","title":"A PostgreSQL URL: postgres://user:password@host/database","optional":true},{"id":"file","type":"file","title":"Or a SQLite file","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
01a2a7cb-13c9-7679-a6f3-1d3fab87229f	tFeFraaf7ak3rfQ1ybgr4H4QOrxeV+IiAOr+26qt60TEl7NKjy8jYDnEKoAmMj/P6NFeyJDB1ut6yRRxSpOvpg==	{"name":"Nursery","version":"1","description":"Saplings and who grows them","authentication":[{"id":"token","name":"Token","fields":[{"id":"token","type":"password"}]}],"responsibleFor":{"dataSynchronization":true},"sources":[]}
\.


COPY public.documents (secret, field_key, holder_id, author_id, modified_at, has_lost_holder, version, size, syntax, content) FROM stdin;
921ae5e8-8763-4b1b-8000-000000000001	150	2415afb2-6091-5b9d-917c-d09ca80c891f	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f	33a8b7d69051ca20602f801b61ad699f	32	md	Prune in *February*\n\n* [x] mulch
921ae5e8-8763-4b1b-8000-000000000004	150	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f	0ce2d080bb2f4cf2559f1fcdac09d8b7	18	md	Felled by the gale
921ae5e8-8763-4b1b-8000-000000000002	150	b66b1779-5ec6-5a51-b43f-1fe07220cb06	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433543	f	543086ae0f56293b0deecb901b116f99	92	html	<p>Tie it as in the <a href="/api/files/ffc6f9d4-7d31-4482-b66f-2a20586b8682">sketch</a></p>
921ae5e8-8763-4b1b-8000-000000000003	150	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433568	f	e268ba12a24fc5427a956eb72aec8cad	123	json	{"doc":{"type":"doc","content":[{"type":"paragraph","content":[{"type":"text","text":"Wasps came early"}]}]},"comments":[]}
b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	\N	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433589	f	e027097da106d41c357f3fdf14da74bb	11	md	Any canker?
e2c8423b-76db-5388-99e7-3314e58206d7	\N	\N	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433609	f	9b1ea714376c1b502db3445e12eff67d	4	md	None
8b970e2f-110a-52c0-8e77-957a37bc10d6	\N	\N	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433656	f	7114e8255b334969802009d1be700822	13	md	# Frost dates
921ae5ab-8763-4b1b-8000-000000000001	213	01a2a7cb-16bf-7519-aac8-ef90310a2f14	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111434430	f	15cf6ea3d7ef2977a5fcb52e9298bef5	19	md	Stake it **firmly**
\.


COPY public.embedded_files (document, file, author_id) FROM stdin;
921ae5e8-8763-4b1b-8000-000000000002	ffc6f9d4-7d31-4482-b66f-2a20586b8682	01a2a7cb-006e-71e8-a7ad-60c64c250738
\.


COPY public.grants (subject, type_key, entity_key, level, space, entity_id) FROM stdin;
01a2a7cb-05df-750f-80d4-33541ff51a98	79	0	editor		\N
00000000-0000-0000-0000-000000000000	0	0	viewer	Orchard	\N
01a2a7cb-05be-7185-a493-131f90f289b1	79	2	viewer		b66b1779-5ec6-5a51-b43f-1fe07220cb06
\.


COPY public.group_members (user_id, group_id) FROM stdin;
01a2a7cb-05a9-722e-8a16-f8055938b854	01a2a7cb-05df-750f-80d4-33541ff51a98
\.


COPY public.history (id, action, type_key, entity_id, entity_key, author_id, created_at, is_integration) FROM stdin;
16777216	1	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111428718	f
33554432	1	167	01a2a7cb-0318-75d0-abd0-786149bd10df	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429397	f
33554433	1	167	01a2a7cb-0318-75d0-abd0-786239b708b9	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429397	f
33554434	1	167	01a2a7cb-0318-75d0-abd0-78639f63423f	3	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429397	f
33554435	1	10	01a2a7cb-0427-7793-90a2-233a5207717e	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429397	f
50331648	1	115	98ed30f0-88ad-5cea-bd83-454d7c4610f3	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429695	f
67108864	1	115	4d2f16e7-c10c-53eb-aa43-6da467782122	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429703	f
83886080	1	124	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429734	f
100663296	1	124	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429746	f
117440512	1	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429757	f
134217728	1	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429774	f
150994944	1	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429782	f
167772160	1	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429794	f
184549376	1	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429805	f
201326592	1	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429816	f
218103808	1	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429844	f
234881024	1	109	163495d4-b0b1-5d32-bf97-51298220f3cb	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429855	f
251658240	1	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658241	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658242	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658243	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658244	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658246	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658247	2	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658248	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658249	4	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
251658250	2	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429872	f
268435456	1	79	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429909	f
268435457	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429909	f
285212672	1	79	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	3	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429925	f
301989888	1	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f
301989889	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f
301989890	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f
301989892	4	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f
301989893	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f
301989894	2	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429935	f
318767104	1	1	01a2a7cb-0546-7775-8ecd-320e13e840b2	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111429958	f
335544320	1	1	01a2a7cb-05a9-722e-8a16-f8055938b854	3	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430056	f
352321536	1	1	01a2a7cb-05be-7185-a493-131f90f289b1	4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430078	f
369098752	1	1	01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b	5	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430092	f
385875968	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430193	f
402653184	2	1	01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b	5	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111430377	f
419430400	1	22	01a2a7cb-12c4-734b-84ac-09926ba9963d	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433425	f
436207616	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433448	f
452984832	1	22	01a2a7cb-1303-70da-9d1e-ac7a85aba5a1	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433484	f
469762048	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433496	f
486539264	1	22	01a2a7cb-132b-70d9-8d1e-be55305e7c04	3	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433524	f
536870912	1	32	43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433589	f
536870914	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433589	f
553648128	1	32	8548bce4-57f5-5469-96ee-fb2cfcf0c0d3	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433609	f
553648130	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433609	f
570425344	1	42	badb3096-0e9f-5aff-9358-ecbc3e49d072	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433632	f
587202560	1	57	a92b1e8c-84c8-51ab-8902-3ff4f9db9551	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433643	f
620756992	1	22	01a2a7cb-13f5-74af-bf01-46b4694bca81	4	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433792	f
637534208	1	10	01a2a7cb-15c1-709a-abc3-c607e38f4389	2	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111433851	t
654311424	1	194	01a2a7cb-16b3-77a3-980b-7df5eeff317b	1	01a2a7cb-006e-71e8-a7ad-60c64c250738	1798111434418	t
\.


COPY public.idempotency_keys (user_id, key, created_at, request_hash, answer) FROM stdin;
\.


COPY public.log_marks (name, sequence) FROM stdin;
pruned	0
history	39
search	47
\.


COPY public.members (user_id, role, password_hash) FROM stdin;
01a2a7cb-0546-7775-8ecd-320e13e840b2	admin	\N
01a2a7cb-05a9-722e-8a16-f8055938b854	member	$argon2id$v=19$m=19456,t=2,p=1$323Pic7Mmf/EY1qP5sE/tg$GudK8PrD3dDbjDH+X+mY4g8wrxTD6lgV1jKT+Ia3V0Q
01a2a7cb-05be-7185-a493-131f90f289b1	guest	\N
01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b	member	\N
\.


COPY public.oauth_flows (id, connector_id, owner_id, state_hash, credentials, expires_at) FROM stdin;
\.


COPY public.p155 (source, target) FROM stdin;
1	1
1	2
\.


COPY public.p157 (source, target) FROM stdin;
1	2
\.


COPY public.p162 (source, target) FROM stdin;
1	1
\.


COPY public.p179 (source, target) FROM stdin;
1	3
\.


COPY public.p180 (source, target) FROM stdin;
1	1
1	2
\.


COPY public.p181 (source, target) FROM stdin;
1	1
\.


COPY public.retired_names (key, name) FROM stdin;
109	Orchard/Stump
110	fibery/id
111	fibery/public-id
112	fibery/creation-date
113	fibery/modification-date
114	Orchard/Name
153	Orchard/Scrap
188	fibery/created-by
\.


COPY public.seaql_migrations (version, applied_at) FROM stdin;
m0001_first	1798111428
\.


COPY public.search_entries (id, type_key, entity_key, title_length, length, terms, excerpt) FROM stdin;
2	1	1	5	20	k1 h8c6976e5b5410415 tadmin wadmin wlocalhost	admin@localhost\n
6	85	1	4	4	k85 h6bdb262b0201799a teast weast	
7	85	2	4	4	k85 h76a796208b71779c twest wwest	
8	91	1	5	5	k91 h33a28bc4f5826ca7 tbrass wbrass	
14	1	2	5	22	k1 h4c1029697ee35871 towner wowner wexample wcom	owner@example.com\n
19	97	1	5	5	k97 h162094c4d87101ff tmason wmason	
21	103	1	4	4	k103 heaeeef0170ecaecb twhip wwhip	
24	1	3	6	24	k1 hcb031aec545216dd tpicker wpicker wexample wcom	picker@example.com\n
25	1	4	7	26	k1 h5f14f9e6d80f802a tvisitor wvisitor wexample wcom	visitor@example.com\n
26	1	5	6	24	k1 h2a36430635e75054 tformer wformer wexample wcom	former@example.com\n
27	57	1	7	18	k57 h409e0a333bd76871 talmanac walmanac wfrost wdates	Frost dates\n
34	189	1	6	27	k189 hc1063a18377deb73 tdamson wdamson ws1 wg1 wno wstake wit wfirmly	s1\ng1\nno\nStake it firmly\n
35	189	2	4	10	k189 h4138b6e39ba6f409 tsloe wsloe ws2 wg2 wno	s2\ng2\nno\n
36	194	1	8	10	k194 hdaf7c2f52f94c599 thillside whillside wg1	g1\n
40	222	1	5	8	k222 hf408830bcc7fab37 tearly wearly w007	007\n
41	222	2	4	7	k222 h089001a35679a33e tlate wlate w012	012\n
43	79	1	6	131	k79 h4f67642c07d4c8a3 tquince wquince wdablik wexample wcom whttps wa w1 wb w2 wold weq wprune win wfebruary wmulch wany wcanker wnone	Ďáblík "🍐"\n\t\\\nquince@example.com\nhttps://example.com/quince?a=1&b=2\n<b>old</b>\nÉq-1\nPrune in February\n\nmulch\nAny canker?\nNone\n
44	79	2	4	27	k79 h97cfbe87531abe0c tpear wpear wtie wit was win wthe wsketch	Tie it as in the sketch\n
45	79	3	4	20	k79 h0467255695084cc1 tplum wplum wwasps wcame wearly	Wasps came early\n
46	79	5	6	6	k79 h2daf0e6c79009f92 tcherry wcherry	
47	79	6	5	5	k79 h4ce5019f09edebc7 trowan wrowan	
\.


COPY public.search_progress (id, version, busy_until, types) FROM stdin;
1	16	0	{"1":{"fields":[2,3],"scan_below":null},"57":{"fields":[58,70,73],"scan_below":null},"79":{"fields":[84,133,134,135,138,151,150,180],"scan_below":null},"85":{"fields":[90],"scan_below":null},"91":{"fields":[96],"scan_below":null},"97":{"fields":[102],"scan_below":null},"103":{"fields":[108],"scan_below":null},"189":{"fields":[200,199,215,216,213],"scan_below":null},"194":{"fields":[218,217],"scan_below":null},"222":{"fields":[228,227],"scan_below":null}}
\.


COPY public.sessions (id, user_id, expires_at) FROM stdin;
\.


COPY public.sync_events (id, sync_id, received_at, request) FROM stdin;
\.


COPY public.sync_items (type_key, source_id, entity_id, digest, seen, is_removed) FROM stdin;
194	g1	01a2a7cb-16b3-77a3-980b-7df5eeff317b	-8913046303813247502	1	f
189	s1	01a2a7cb-16bf-7519-aac8-ef90310a2f14	3879782601604228690	1	f
189	s2	01a2a7cb-16bf-7519-aac8-ef9145ebe70d	-125913257054221903	1	f
222	007	01a2a7cb-1880-7080-8a52-ba88a192195d	-48878018667769058	1	f
222	012	01a2a7cb-1880-7080-8a52-ba89a7dfc9fc	3341827972521781099	1	f
\.


COPY public.sync_keys (field_key, entity_id, key, is_stale) FROM stdin;
212	01a2a7cb-16c0-7096-9491-3a8b43a5a930	dwarf	f
214	01a2a7cb-16bf-7519-aac8-ef90310a2f14	g1	f
214	01a2a7cb-16bf-7519-aac8-ef9145ebe70d	g2	f
\.


COPY public.sync_leases (subject, number, expires_at) FROM stdin;
01a2a7cb-144f-7047-b3be-651fa0d26f38	2	0
01a2a7cb-145e-70cc-9d77-5a646697d9e8	2	0
01a2a7cb-1819-70a3-8488-18a4b2464be7	2	0
\.


COPY public.sync_runs (id, sync_id, state, is_full, is_forced, attempts, started_at, finished_at, error, progress) FROM stdin;
01a2a7cb-15d7-75b0-bc74-8df824e75bce	01a2a7cb-145e-70cc-9d77-5a646697d9e8	succeeded	f	f	1	1798111434199	1798111434468	\N	{"types":{"sapling":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0},"grower":{"fetched":1,"created":1,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
01a2a7cb-1850-762c-8a8a-a3bc2ae2b265	01a2a7cb-1819-70a3-8488-18a4b2464be7	succeeded	f	f	1	1798111434832	1798111434891	\N	{"types":{"rows":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
\.


COPY public.syncs (id, account_id, owner_id, space, types, filter, interval_millis, keep_unsynced, next_run_at, fingerprint, revision, synced_at, webhook, workspace_id, last_event_error) FROM stdin;
01a2a7cb-145e-70cc-9d77-5a646697d9e8	01a2a7cb-144f-7047-b3be-651fa0d26f38	01a2a7cb-006e-71e8-a7ad-60c64c250738	Nursery	\N	{}	\N	f	\N	d7862afa74644b71eb3bad4f5c8aa0bc8045d9fc9dbaf6cf2a8f69f4e7ebd17f	1	1798111434199	\N	\N	\N
01a2a7cb-1819-70a3-8488-18a4b2464be7	01a2a7cb-16f6-752a-a10d-85dac0b714ef	01a2a7cb-006e-71e8-a7ad-60c64c250738	Store	\N	{"key":"Lot"}	30000	f	1798111464891	44439127ccb521a62b7640c6ead5c94f35151a4ca666c0ca3baab8b1a0489398	1	1798111434832	\N	\N	\N
\.


COPY public.t1 (key, id, f2, f3, f4, f5, f8, f9, f78) FROM stdin;
1	01a2a7cb-006e-71e8-a7ad-60c64c250738	Admin	admin@localhost	t	t	2026-12-24 11:23:48.718+00	2026-12-24 11:23:48.718+00	1
2	01a2a7cb-0546-7775-8ecd-320e13e840b2	owner	owner@example.com	t	t	2026-12-24 11:23:49.958+00	2026-12-24 11:23:49.958+00	1
3	01a2a7cb-05a9-722e-8a16-f8055938b854	picker	picker@example.com	t	f	2026-12-24 11:23:50.056+00	2026-12-24 11:23:50.056+00	1
4	01a2a7cb-05be-7185-a493-131f90f289b1	visitor	visitor@example.com	t	f	2026-12-24 11:23:50.078+00	2026-12-24 11:23:50.078+00	1
5	01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b	former	former@example.com	f	f	2026-12-24 11:23:50.092+00	2026-12-24 11:23:50.377+00	1
\.


COPY public.t10 (key, id, f11, f14, f15) FROM stdin;
1	01a2a7cb-0427-7793-90a2-233a5207717e	Orchard	2026-12-24 11:23:49.397+00	2026-12-24 11:23:49.397+00
2	01a2a7cb-15c1-709a-abc3-c607e38f4389	Nursery	2026-12-24 11:23:53.851+00	2026-12-24 11:23:53.851+00
3	01a2a7cb-183c-773e-9d24-331d29a16900	Store	2026-12-24 11:23:54.794+00	2026-12-24 11:23:54.794+00
\.


COPY public.t103 (key, id, f106, f107, f108, f165, f187) FROM stdin;
1	190c4592-5285-5550-a6fb-78ca5b2d5f62	2026-12-24 11:23:49.816+00	2026-12-24 11:23:49.872+00	Whip	1	1
\.


COPY public.t115 (key, id, f118, f119, f120, f121, f122, f123) FROM stdin;
1	98ed30f0-88ad-5cea-bd83-454d7c4610f3	2026-12-24 11:23:49.695+00	2026-12-24 11:23:49.695+00	Loam	\N	\N	1000000
2	4d2f16e7-c10c-53eb-aa43-6da467782122	2026-12-24 11:23:49.703+00	2026-12-24 11:23:49.703+00	Clay	\N	\N	2000000
\.


COPY public.t124 (key, id, f127, f128, f129, f130, f131, f132) FROM stdin;
1	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	2026-12-24 11:23:49.734+00	2026-12-24 11:23:49.734+00	Jam	\N	\N	1000000
2	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2026-12-24 11:23:49.746+00	2026-12-24 11:23:49.746+00	Cider	\N	\N	2000000
\.


COPY public.t16 (key, id, f17, f20, f21) FROM stdin;
\.


COPY public.t167 (key, id, f168, f169, f170, f171, f172, f175, f176, f177) FROM stdin;
1	01a2a7cb-0318-75d0-abd0-786149bd10df	To Do	\N	\N	f	Not started	2026-12-24 11:23:49.397+00	2026-12-24 11:23:49.397+00	1000000
2	01a2a7cb-0318-75d0-abd0-786239b708b9	In Progress	\N	\N	f	Started	2026-12-24 11:23:49.397+00	2026-12-24 11:23:49.397+00	2000000
3	01a2a7cb-0318-75d0-abd0-78639f63423f	Done	\N	\N	t	Finished	2026-12-24 11:23:49.397+00	2026-12-24 11:23:49.397+00	3000000
\.


COPY public.t189 (key, id, f192, f193, f199, f200, f201, f202, f212, f214, f215, f216, f220) FROM stdin;
1	01a2a7cb-16bf-7519-aac8-ef90310a2f14	2026-12-24 11:23:54.43+00	2026-12-24 11:23:54.43+00	s1	Damson	12.5	2024-11-02 08:30:00+00	1	1	g1	no	1
2	01a2a7cb-16bf-7519-aac8-ef9145ebe70d	2026-12-24 11:23:54.43+00	2026-12-24 11:23:54.43+00	s2	Sloe	\N	\N	\N	\N	g2	no	1
\.


COPY public.t194 (key, id, f197, f198, f217, f218, f221) FROM stdin;
1	01a2a7cb-16b3-77a3-980b-7df5eeff317b	2026-12-24 11:23:54.418+00	2026-12-24 11:23:54.43+00	g1	Hillside	1
\.


COPY public.t203 (key, id, f204, f205, f206, f209, f210, f211) FROM stdin;
1	01a2a7cb-16c0-7096-9491-3a8b43a5a930	dwarf	\N	\N	2026-12-24 11:23:54.43+00	2026-12-24 11:23:54.43+00	1000000
\.


COPY public.t22 (key, id, f23, f24, f25, f26, f27, f30, f31) FROM stdin;
1	01a2a7cb-12c4-734b-84ac-09926ba9963d	blossom.png	image/png	256	b35bba0c-a39e-41da-9618-95c9f26283de	1	2026-12-24 11:23:53.425+00	2026-12-24 11:23:53.425+00
3	01a2a7cb-132b-70d9-8d1e-be55305e7c04	sketch.txt	text/plain	8	ffc6f9d4-7d31-4482-b66f-2a20586b8682	1	2026-12-24 11:23:53.524+00	2026-12-24 11:23:53.524+00
4	01a2a7cb-13f5-74af-bf01-46b4694bca81	crates.csv	text/csv	41	ca723a51-c842-4c65-a165-586a26d93bd7	1	2026-12-24 11:23:53.792+00	2026-12-24 11:23:53.792+00
\.


COPY public.t222 (key, id, f225, f226, f227, f228, f229, f230) FROM stdin;
1	01a2a7cb-1880-7080-8a52-ba88a192195d	2026-12-24 11:23:54.879+00	2026-12-24 11:23:54.879+00	007	Early	2.5	1
2	01a2a7cb-1880-7080-8a52-ba89a7dfc9fc	2026-12-24 11:23:54.879+00	2026-12-24 11:23:54.879+00	012	Late	40	1
\.


COPY public.t32 (key, id, f33, f34, f35, f36, f37, f40, f41) FROM stdin;
1	43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0	\N	1	b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	1	2026-12-24 11:23:53.589+00	2026-12-24 11:23:53.589+00
2	8548bce4-57f5-5469-96ee-fb2cfcf0c0d3	\N	1	e2c8423b-76db-5388-99e7-3314e58206d7	1	1	2026-12-24 11:23:53.609+00	2026-12-24 11:23:53.609+00
\.


COPY public.t42 (key, id, f43, f44, f45, f46, f47, f48, f49, f50, f51, f52, f55, f56) FROM stdin;
1	badb3096-0e9f-5aff-9358-ecbc3e49d072	Papers	1000000	1	f	app	\N	\N	\N	\N	\N	2026-12-24 11:23:53.632+00	2026-12-24 11:23:53.632+00
\.


COPY public.t57 (key, id, f58, f59, f60, f61, f62, f63, f64, f65, f66, f67, f68, f69, f70, f71, f72, f73, f76, f77) FROM stdin;
1	a92b1e8c-84c8-51ab-8902-3ff4f9db9551	Almanac	1000000	1	f	app	\N	\N	\N	{"my/tint":"teal"}	document	{"documentSecret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"}	\N	\N	1	\N	8b970e2f-110a-52c0-8e77-957a37bc10d6	2026-12-24 11:23:53.643+00	2026-12-24 11:23:53.656+00
\.


COPY public.t79 (key, id, f82, f83, f84, f133, f134, f135, f136, f137, f138, f139, f140, f141, f142, f143, f144, f145, f146, f147, f148, f149, f151, f152, f154, f156, f158, f160, f166, f178, f182, f183) FROM stdin;
2	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2026-12-24 11:23:49.909+00	2026-12-24 11:23:53.543+00	Pear	\N	\N	\N	\N	\N	\N	\N	\N	9.5	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	1	1	\N	2000000	1	\N	1
3	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	2026-12-24 11:23:49.925+00	2026-12-24 11:23:53.568+00	Plum	\N	\N	\N	\N	\N	\N	\N	\N	-10	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	3000000	1	\N	1
5	806cf319-39e5-536a-8269-e0db7dce907c	2026-12-24 11:23:55.177+00	2026-12-24 11:23:55.177+00	Cherry	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	5000000	1	\N	1
1	2415afb2-6091-5b9d-917c-d09ca80c891f	2020-02-29 12:00:00+00	2026-12-24 11:23:55.361+00	Quince	Ďáblík "🍐"\n\t\\	quince@example.com	https://example.com/quince?a=1&b=2	:pear:	#c9b037	<b>old</b>	-9007199254740993	7	12345678901234567890.00000045	t	0987-03-04	2024-05-06 07:08:09.123+00	{"start":"2024-09-20","end":"2024-10-15"}	{"start":"2024-04-01T05:00:00.000Z","end":"2024-04-02T19:30:00.000Z"}	{"fullAddress":"Behind the barn","latitude":50.5,"longitude":-3.25}	0a0b0c0d-0000-4000-8000-00000000000f	{"a":[1,2.5,null],"b":{"c":"d"}}	Éq-1	8	1	\N	1	1	1000000	2	:deciduous_tree:	1
6	478d6671-9e88-5c2a-956d-a54aa2ae14ae	2026-12-24 11:23:55.38+00	2026-12-24 11:23:55.38+00	Rowan	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	6000000	1	\N	1
\.


COPY public.t85 (key, id, f88, f89, f90, f184) FROM stdin;
1	d71d44b5-50b0-5db3-a556-231e0caf1e2e	2026-12-24 11:23:49.757+00	2026-12-24 11:23:49.909+00	East	1
2	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2026-12-24 11:23:49.774+00	2026-12-24 11:23:55.317+00	West	1
\.


COPY public.t91 (key, id, f94, f95, f96, f185) FROM stdin;
1	1c202b90-abdc-519c-b51f-095f98a06d76	2026-12-24 11:23:49.782+00	2026-12-24 11:23:49.872+00	Brass	1
\.


COPY public.t97 (key, id, f100, f101, f102, f186) FROM stdin;
1	dd45c9af-08f1-5211-86a1-ed5034815b85	2026-12-24 11:23:49.794+00	2026-12-24 11:23:55.317+00	Mason	1
\.


COPY public.tokens (id, user_id, hash, prefix, name, created_at, last_used_at, expires_at, is_read_only) FROM stdin;
01a2a7cb-0643-7406-ab3b-4be2090bcbaa	01a2a7cb-0546-7775-8ecd-320e13e840b2	7e32aa8dc4d7944c5a47dfcf77cdc09ed6c90ba08df152aea5b2f45fe4799f75	ramie_5a24	\N	1798111430207	\N	\N	f
01a2a7cb-0658-72fc-89e0-87196214a107	01a2a7cb-05a9-722e-8a16-f8055938b854	163296a3faa5f3f98fd49dd65c56873dff05ce4f57ed929fbe1fdd8a85982d70	ramie_133f	\N	1798111430229	\N	\N	f
01a2a7cb-0667-7115-bb38-a475b0242ca8	01a2a7cb-05a9-722e-8a16-f8055938b854	b6beb6a92564915786a6d276b46b514bfa90556a7cf2886f262de6557adbbc3d	ramie_5357	Reports	1798111430244	\N	221845392000000	t
01a2a7cb-068b-7091-a934-91d62d078212	01a2a7cb-05be-7185-a493-131f90f289b1	7d8bc9285c7c469a7d49f4edf0be73d96d514c8f5c4a9737cf93e254765d7270	ramie_bfd2	\N	1798111430280	\N	\N	f
01a2a7cb-0698-7316-b697-22d37b492332	01a2a7cb-05be-7185-a493-131f90f289b1	8f63a1b6c2cb3e960b235e7adc24187cb922db7d1320689ffdc915eeb6df0e1d	ramie_0cfb	\N	1798111430294	\N	1798111433286	f
01a2a7cb-06c0-75bc-ae18-6ce447d9a246	01a2a7cb-05cc-74ca-8f1f-57fcb26dee9b	5714a1053c91369447d126f5a4046daf24d061c1e83a4102813d1bf3413b471d	ramie_4697	\N	1798111430334	\N	\N	f
\.


COPY public.trash (entity_id, type_key, sequence, remains) FROM stdin;
01a2a7cb-1303-70da-9d1e-ac7a85aba5a1	22	45	{"type_key":22,"key":2,"id":"01a2a7cb-1303-70da-9d1e-ac7a85aba5a1","values":{"23":"bill.txt","24":"text/plain","25":7,"26":"19c28005-36d5-41ed-a7dc-761cf0691c69","27":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"},"28":"01a2a7cb-1303-70da-9d1e-ac7a85aba5a1","29":"2","30":"2026-12-24T11:23:53.484Z","31":"2026-12-24T11:23:53.484Z"},"links":{"items":{},"referrers":{"181":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}}
5b27f3fc-2664-58f9-b90c-b73d6d53495f	103	45	{"type_key":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","values":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T11:23:49.844Z","107":"2026-12-24T11:23:49.935Z","108":"Cleft","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"},"187":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}},"links":{"items":{},"referrers":{}}}
d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	79	45	{"type_key":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","values":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T11:23:49.935Z","83":"2026-12-24T11:23:53.496Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2a7cb-0318-75d0-abd0-786149bd10df"},"182":null,"183":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}},"links":{"items":{"155":[],"157":[],"162":["dd45c9af-08f1-5211-86a1-ed5034815b85"],"164":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"],"179":[],"180":[],"181":["01a2a7cb-1303-70da-9d1e-ac7a85aba5a1"]},"referrers":{"156":[]}}}
0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	97	46	{"type_key":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","values":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T11:23:49.805Z","101":"2026-12-24T11:23:49.872Z","102":"Bumble","186":{"fibery/id":"01a2a7cb-006e-71e8-a7ad-60c64c250738"}},"links":{"items":{"163":["2415afb2-6091-5b9d-917c-d09ca80c891f"]},"referrers":{}}}
\.


COPY public.type_counters (type_key, last_key, last_rank) FROM stdin;
16	0	0
167	3	3000000
115	2	2000000
124	2	2000000
85	2	0
91	1	0
97	2	0
103	2	0
1	5	0
32	2	0
42	1	1000000
57	1	1000000
22	4	0
194	1	0
189	2	0
203	1	1000000
10	3	0
222	2	0
79	6	6000000
\.


COPY public.unheld_files (secret, state, since) FROM stdin;
\.


COPY public.user_groups (id, name) FROM stdin;
01a2a7cb-05df-750f-80d4-33541ff51a98	Harvest
\.


COPY public.webhooks (id, uid, owner_id, url, selection, state, secrets, revision, replays, replay_since, cursor, backoff, runs, leased_to, leased_until, fence) FROM stdin;
1	b4fa8781-3469-47a7-bcff-448990cebe6e	01a2a7cb-006e-71e8-a7ad-60c64c250738	http://127.0.0.1:42137/in	{"type_key":79,"kinds":["create"],"fields":[],"with_documents":false}	paused	yEfUaRgmhnQf0bXDvTJnSXJHoEy1odo30H6vWVjQwqhJL3v/8j9zYqgOtEoQulyEQ2iC8Jvxx0fWd5h3Ng4NC0OjP6g3/Gi2zwBXYa/hCEb4ePrM3u/ejF9NqxeFGFH9fO1HwgYC0xC/foi/xblXVIm/f+D3etC7pTrvjoI4qeIOxrYLsTMDgg8e7MmxG7oJ3Rtal5y73UQ6qploNF25WQdtNrLd5XmRiuj+gZ+k/KbnIjwUQWoAXg==	1	0	\N	43	\N	[{"sequence":43,"started_at":"2026-12-24T11:23:55.233Z","elapsed_millis":7,"status":200,"error":null}]	7f1b95e2-4a5d-4573-98e3-014be1f8939c	0	1
\.


COPY public.workspace (id, schema_version, last_key, secret_key_check) FROM stdin;
01a2a7cb-0045-7221-921a-e57e87635b1b	5	230	6bdc6c45871df3aca6f75fd687def69cfc59b2828f96f2fe9ac4d9726eed08f9
\.


SELECT pg_catalog.setval('public.search_entries_id_seq', 47, true);


SELECT pg_catalog.setval('public.webhooks_id_seq', 1, true);


ALTER TABLE ONLY public.access_log
    ADD CONSTRAINT access_log_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.background_jobs
    ADD CONSTRAINT background_jobs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.backups
    ADD CONSTRAINT backups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.catalog_fields
    ADD CONSTRAINT catalog_fields_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.catalog_types
    ADD CONSTRAINT catalog_types_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.change_counter
    ADD CONSTRAINT change_counter_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (sequence);


ALTER TABLE ONLY public.connectors
    ADD CONSTRAINT connectors_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.documents
    ADD CONSTRAINT documents_pkey PRIMARY KEY (secret);


ALTER TABLE ONLY public.embedded_files
    ADD CONSTRAINT embedded_files_pkey PRIMARY KEY (document, file);


ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (subject, type_key, entity_key, level, space);


ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (user_id, group_id);


ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (user_id, key);


ALTER TABLE ONLY public.log_marks
    ADD CONSTRAINT log_marks_pkey PRIMARY KEY (name);


ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (user_id);


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_state_hash_key UNIQUE (state_hash);


ALTER TABLE ONLY public.p155
    ADD CONSTRAINT p155_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p157
    ADD CONSTRAINT p157_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p162
    ADD CONSTRAINT p162_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p179
    ADD CONSTRAINT p179_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p180
    ADD CONSTRAINT p180_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.p181
    ADD CONSTRAINT p181_pkey PRIMARY KEY (source, target);


ALTER TABLE ONLY public.retired_names
    ADD CONSTRAINT retired_names_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.seaql_migrations
    ADD CONSTRAINT seaql_migrations_pkey PRIMARY KEY (version);


ALTER TABLE ONLY public.search_entries
    ADD CONSTRAINT search_entries_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.search_progress
    ADD CONSTRAINT search_progress_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sync_events
    ADD CONSTRAINT sync_events_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.sync_items
    ADD CONSTRAINT sync_items_pkey PRIMARY KEY (type_key, source_id);


ALTER TABLE ONLY public.sync_keys
    ADD CONSTRAINT sync_keys_pkey PRIMARY KEY (entity_id, field_key, key);


ALTER TABLE ONLY public.sync_leases
    ADD CONSTRAINT sync_leases_pkey PRIMARY KEY (subject);


ALTER TABLE ONLY public.sync_runs
    ADD CONSTRAINT sync_runs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.syncs
    ADD CONSTRAINT syncs_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.t103
    ADD CONSTRAINT t103_id_key UNIQUE (id);


ALTER TABLE ONLY public.t103
    ADD CONSTRAINT t103_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t10
    ADD CONSTRAINT t10_id_key UNIQUE (id);


ALTER TABLE ONLY public.t10
    ADD CONSTRAINT t10_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t115
    ADD CONSTRAINT t115_id_key UNIQUE (id);


ALTER TABLE ONLY public.t115
    ADD CONSTRAINT t115_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t124
    ADD CONSTRAINT t124_id_key UNIQUE (id);


ALTER TABLE ONLY public.t124
    ADD CONSTRAINT t124_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t167
    ADD CONSTRAINT t167_id_key UNIQUE (id);


ALTER TABLE ONLY public.t167
    ADD CONSTRAINT t167_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t16
    ADD CONSTRAINT t16_id_key UNIQUE (id);


ALTER TABLE ONLY public.t16
    ADD CONSTRAINT t16_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t189
    ADD CONSTRAINT t189_id_key UNIQUE (id);


ALTER TABLE ONLY public.t189
    ADD CONSTRAINT t189_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t194
    ADD CONSTRAINT t194_id_key UNIQUE (id);


ALTER TABLE ONLY public.t194
    ADD CONSTRAINT t194_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t1
    ADD CONSTRAINT t1_id_key UNIQUE (id);


ALTER TABLE ONLY public.t1
    ADD CONSTRAINT t1_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t203
    ADD CONSTRAINT t203_id_key UNIQUE (id);


ALTER TABLE ONLY public.t203
    ADD CONSTRAINT t203_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t222
    ADD CONSTRAINT t222_id_key UNIQUE (id);


ALTER TABLE ONLY public.t222
    ADD CONSTRAINT t222_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t22
    ADD CONSTRAINT t22_id_key UNIQUE (id);


ALTER TABLE ONLY public.t22
    ADD CONSTRAINT t22_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t32
    ADD CONSTRAINT t32_id_key UNIQUE (id);


ALTER TABLE ONLY public.t32
    ADD CONSTRAINT t32_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t42
    ADD CONSTRAINT t42_id_key UNIQUE (id);


ALTER TABLE ONLY public.t42
    ADD CONSTRAINT t42_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t57
    ADD CONSTRAINT t57_id_key UNIQUE (id);


ALTER TABLE ONLY public.t57
    ADD CONSTRAINT t57_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t79
    ADD CONSTRAINT t79_id_key UNIQUE (id);


ALTER TABLE ONLY public.t79
    ADD CONSTRAINT t79_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t85
    ADD CONSTRAINT t85_id_key UNIQUE (id);


ALTER TABLE ONLY public.t85
    ADD CONSTRAINT t85_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t91
    ADD CONSTRAINT t91_id_key UNIQUE (id);


ALTER TABLE ONLY public.t91
    ADD CONSTRAINT t91_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.t97
    ADD CONSTRAINT t97_id_key UNIQUE (id);


ALTER TABLE ONLY public.t97
    ADD CONSTRAINT t97_pkey PRIMARY KEY (key);


ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_hash_key UNIQUE (hash);


ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.trash
    ADD CONSTRAINT trash_pkey PRIMARY KEY (entity_id, type_key, sequence);


ALTER TABLE ONLY public.type_counters
    ADD CONSTRAINT type_counters_pkey PRIMARY KEY (type_key);


ALTER TABLE ONLY public.unheld_files
    ADD CONSTRAINT unheld_files_pkey PRIMARY KEY (secret);


ALTER TABLE ONLY public.user_groups
    ADD CONSTRAINT user_groups_name_key UNIQUE (name);


ALTER TABLE ONLY public.user_groups
    ADD CONSTRAINT user_groups_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);


ALTER TABLE ONLY public.workspace
    ADD CONSTRAINT workspace_pkey PRIMARY KEY (id);


CREATE INDEX background_jobs_by_age ON public.background_jobs USING btree (started_at);


CREATE INDEX embedded_files_file ON public.embedded_files USING btree (file);


CREATE INDEX grants_by_scope ON public.grants USING btree (type_key, entity_key);


CREATE INDEX history_by_entity ON public.history USING btree (entity_id, id);


CREATE INDEX history_by_public_id ON public.history USING btree (entity_key, id);


CREATE INDEX history_by_type ON public.history USING btree (type_key, id);


CREATE INDEX idempotency_keys_by_age ON public.idempotency_keys USING btree (created_at);


CREATE INDEX p155_reversed ON public.p155 USING btree (target, source);


CREATE INDEX p157_reversed ON public.p157 USING btree (target, source);


CREATE INDEX p162_reversed ON public.p162 USING btree (target, source);


CREATE INDEX p179_reversed ON public.p179 USING btree (target, source);


CREATE INDEX p180_reversed ON public.p180 USING btree (target, source);


CREATE INDEX p181_reversed ON public.p181 USING btree (target, source);


CREATE UNIQUE INDEX search_entries_entity ON public.search_entries USING btree (type_key, entity_key);


CREATE INDEX search_terms ON public.search_entries USING gin (array_to_tsvector(string_to_array(terms, ' '::text))) WITH (gin_pending_list_limit='1024');


CREATE INDEX sync_events_by_sync ON public.sync_events USING btree (sync_id, received_at, id);


CREATE INDEX sync_keys_by_key ON public.sync_keys USING btree (field_key, key);


CREATE INDEX sync_keys_stale ON public.sync_keys USING btree (field_key, entity_id) WHERE is_stale;


CREATE INDEX sync_runs_by_sync ON public.sync_runs USING btree (sync_id, started_at);


CREATE UNIQUE INDEX sync_runs_running ON public.sync_runs USING btree (sync_id) WHERE (finished_at IS NULL);


CREATE INDEX t103_f165_index ON public.t103 USING btree (f165) WHERE (f165 IS NOT NULL);


CREATE INDEX t103_f187_index ON public.t103 USING btree (f187) WHERE (f187 IS NOT NULL);


CREATE INDEX t10_f11_index ON public.t10 USING hash (f11);


CREATE INDEX t189_f212_index ON public.t189 USING btree (f212) WHERE (f212 IS NOT NULL);


CREATE INDEX t189_f214_index ON public.t189 USING btree (f214) WHERE (f214 IS NOT NULL);


CREATE INDEX t189_f220_index ON public.t189 USING btree (f220) WHERE (f220 IS NOT NULL);


CREATE INDEX t194_f221_index ON public.t194 USING btree (f221) WHERE (f221 IS NOT NULL);


CREATE INDEX t1_f3_folded ON public.t1 USING hash (replace((lower((f3 COLLATE "und-x-icu")) COLLATE "C"), 'ς'::text, 'σ'::text));


CREATE INDEX t1_f3_index ON public.t1 USING hash (f3);


CREATE INDEX t1_f78_index ON public.t1 USING btree (f78) WHERE (f78 IS NOT NULL);


CREATE INDEX t222_f230_index ON public.t222 USING btree (f230) WHERE (f230 IS NOT NULL);


CREATE INDEX t22_f26_index ON public.t22 USING hash (f26);


CREATE INDEX t22_f27_index ON public.t22 USING btree (f27) WHERE (f27 IS NOT NULL);


CREATE INDEX t32_f34_index ON public.t32 USING btree (f34) WHERE (f34 IS NOT NULL);


CREATE INDEX t32_f35_index ON public.t32 USING btree (f35);


CREATE INDEX t32_f36_index ON public.t32 USING btree (f36) WHERE (f36 IS NOT NULL);


CREATE INDEX t32_f37_index ON public.t32 USING btree (f37) WHERE (f37 IS NOT NULL);


CREATE INDEX t42_f45_index ON public.t42 USING btree (f45) WHERE (f45 IS NOT NULL);


CREATE INDEX t42_f48_index ON public.t42 USING btree (f48) WHERE (f48 IS NOT NULL);


CREATE INDEX t42_f50_index ON public.t42 USING spgist (f50);


CREATE INDEX t42_f52_index ON public.t42 USING btree (f52) WHERE (f52 IS NOT NULL);


CREATE INDEX t57_f60_index ON public.t57 USING btree (f60) WHERE (f60 IS NOT NULL);


CREATE INDEX t57_f63_index ON public.t57 USING btree (f63) WHERE (f63 IS NOT NULL);


CREATE INDEX t57_f65_index ON public.t57 USING spgist (f65);


CREATE INDEX t57_f71_index ON public.t57 USING btree (f71) WHERE (f71 IS NOT NULL);


CREATE INDEX t57_f72_index ON public.t57 USING btree (f72) WHERE (f72 IS NOT NULL);


CREATE INDEX t57_f73_index ON public.t57 USING spgist (f73);


CREATE INDEX t79_f151_folded ON public.t79 USING hash (replace((lower((f151 COLLATE "und-x-icu")) COLLATE "C"), 'ς'::text, 'σ'::text));


CREATE INDEX t79_f151_index ON public.t79 USING hash (f151);


CREATE INDEX t79_f152_index ON public.t79 USING btree (f152);


CREATE INDEX t79_f154_index ON public.t79 USING btree (f154) WHERE (f154 IS NOT NULL);


CREATE INDEX t79_f156_index ON public.t79 USING btree (f156) WHERE (f156 IS NOT NULL);


CREATE INDEX t79_f158_index ON public.t79 USING btree (f158) WHERE (f158 IS NOT NULL);


CREATE INDEX t79_f160_index ON public.t79 USING btree (f160) WHERE (f160 IS NOT NULL);


CREATE INDEX t79_f178_index ON public.t79 USING btree (f178) WHERE (f178 IS NOT NULL);


CREATE INDEX t79_f183_index ON public.t79 USING btree (f183) WHERE (f183 IS NOT NULL);


CREATE INDEX t85_f184_index ON public.t85 USING btree (f184) WHERE (f184 IS NOT NULL);


CREATE INDEX t91_f185_index ON public.t91 USING btree (f185) WHERE (f185 IS NOT NULL);


CREATE INDEX t97_f186_index ON public.t97 USING btree (f186) WHERE (f186 IS NOT NULL);


CREATE INDEX tokens_by_user ON public.tokens USING btree (user_id);


CREATE INDEX trash_by_change ON public.trash USING btree (sequence, entity_id, type_key);


CREATE INDEX unheld_files_due ON public.unheld_files USING btree (state, since);


CREATE TRIGGER announce AFTER UPDATE ON public.change_counter FOR EACH ROW EXECUTE FUNCTION public.ramie_announce_commit();


CREATE TRIGGER announce AFTER INSERT OR DELETE OR UPDATE OF revision ON public.webhooks FOR EACH STATEMENT EXECUTE FUNCTION public.ramie_announce_webhook();


CREATE TRIGGER define_version AFTER INSERT OR UPDATE OF schema_version ON public.workspace FOR EACH ROW EXECUTE FUNCTION public.ramie_define_schema_version();


ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_connector_id_fkey FOREIGN KEY (connector_id) REFERENCES public.connectors(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.embedded_files
    ADD CONSTRAINT embedded_files_document_fkey FOREIGN KEY (document) REFERENCES public.documents(secret) ON DELETE CASCADE;


ALTER TABLE ONLY public.oauth_flows
    ADD CONSTRAINT oauth_flows_connector_id_fkey FOREIGN KEY (connector_id) REFERENCES public.connectors(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.sync_events
    ADD CONSTRAINT sync_events_sync_id_fkey FOREIGN KEY (sync_id) REFERENCES public.syncs(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.sync_runs
    ADD CONSTRAINT sync_runs_sync_id_fkey FOREIGN KEY (sync_id) REFERENCES public.syncs(id) ON DELETE CASCADE;


ALTER TABLE ONLY public.syncs
    ADD CONSTRAINT syncs_account_id_fkey FOREIGN KEY (account_id) REFERENCES public.accounts(id) ON DELETE CASCADE;
