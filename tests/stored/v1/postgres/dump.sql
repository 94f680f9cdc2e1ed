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
    json_bytes bigint NOT NULL,
    effects bytea NOT NULL
);
ALTER TABLE ONLY public.changes ALTER COLUMN effects SET STORAGE EXTERNAL;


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
01a2aa68-baf5-71c1-afa9-1c1867fcace5	1798155320051	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.user/create	{"user":"01a2aa68-baf3-779d-858a-d50b2e8ebed4","email":"owner@example.com","role":"admin"}
01a2aa68-bb57-74e6-8bbc-423f3ade8730	1798155320150	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.user/create	{"user":"01a2aa68-bb56-73fd-a5f4-ab8db1f5275c","email":"picker@example.com","role":"member"}
01a2aa68-bb5b-728d-9022-39418b5e2723	1798155320154	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.user/create	{"user":"01a2aa68-bb5a-769b-b696-a9467b744f2d","email":"visitor@example.com","role":"guest"}
01a2aa68-bb5f-7146-81b7-7ef4790bf737	1798155320158	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.user/create	{"user":"01a2aa68-bb5e-773a-8149-04a8aa1f8df3","email":"former@example.com","role":"member"}
01a2aa68-bb63-75df-8532-8939fd7710da	1798155320162	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.group/create	{"group":"01a2aa68-bb62-733b-a2eb-30ebfebcaa2b","name":"Harvest"}
01a2aa68-bb66-778d-9ec5-05a33301f1e3	1798155320165	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.group/set-members	{"group":"01a2aa68-bb62-733b-a2eb-30ebfebcaa2b","users":["01a2aa68-bb56-73fd-a5f4-ab8db1f5275c"]}
01a2aa68-bb69-7538-b407-73198e6953c8	1798155320168	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.access/grant	{"group":"01a2aa68-bb62-733b-a2eb-30ebfebcaa2b","type":"Orchard/Tree","level":"editor"}
01a2aa68-bb6a-7063-852f-c02add72a9b2	1798155320170	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.access/grant	{"everyone":true,"space":"Orchard","level":"viewer"}
01a2aa68-bb6d-715a-ac9f-9c8a50c07bb7	1798155320172	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.access/grant	{"user":"01a2aa68-bb5a-769b-b696-a9467b744f2d","type":"Orchard/Tree","entity":"b66b1779-5ec6-5a51-b43f-1fe07220cb06","level":"viewer"}
01a2aa68-bb78-700e-ace5-d148c4cda4ec	1798155320182	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb77-7282-9c33-36fe0dd96c2b","user":"01a2aa68-baf3-779d-858a-d50b2e8ebed4","readOnly":false}
01a2aa68-bb7b-7446-b64e-02f80d3fea97	1798155320186	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb7b-7446-b64e-02f708bfc554","user":"01a2aa68-bb56-73fd-a5f4-ab8db1f5275c","readOnly":false}
01a2aa68-bb7e-77ae-9a16-c60b936748cd	1798155320189	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb7e-77ae-9a16-c60a28ce8220","user":"01a2aa68-bb56-73fd-a5f4-ab8db1f5275c","readOnly":true}
01a2aa68-bb80-72a4-bec6-03509cc8f7f1	1798155320192	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb80-72a4-bec6-034fc9ebd17c","user":"01a2aa68-bb5a-769b-b696-a9467b744f2d","readOnly":false}
01a2aa68-bb83-7358-864c-5eeca264e081	1798155320194	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb82-76ce-92ff-3b6d93777f7a","user":"01a2aa68-bb5a-769b-b696-a9467b744f2d","readOnly":false}
01a2aa68-bb85-7254-beb5-3bd262532842	1798155320196	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb85-7254-beb5-3bd1adc45240","user":"01a2aa68-bb5a-769b-b696-a9467b744f2d","readOnly":false}
01a2aa68-bb87-77f5-b3f3-0b5fe374a6e9	1798155320198	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/create	{"token":"01a2aa68-bb87-77f5-b3f3-0b5eb38a9b61","user":"01a2aa68-bb5e-773a-8149-04a8aa1f8df3","readOnly":false}
01a2aa68-bb89-715b-8818-5e177cca6928	1798155320200	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.token/revoke	{"token":"01a2aa68-bb85-7254-beb5-3bd1adc45240","user":"01a2aa68-bb5a-769b-b696-a9467b744f2d"}
01a2aa68-bb8c-7149-85d6-13e4d382deda	1798155320202	01a2aa68-b999-7776-a768-921472ea9d4e	ramie.user/update	{"user":"01a2aa68-bb5e-773a-8149-04a8aa1f8df3","role":null,"active":false,"setsPassword":false}
\.


COPY public.accounts (id, connector_id, owner_id, auth, name, credentials) FROM stdin;
01a2aa68-c797-7634-8d5b-e5442cbefeee	01a2aa68-c78f-768b-966b-4e7c9aa8009f	01a2aa68-b999-7776-a768-921472ea9d4e	token	Trade account	PgSB6+2AqNVyRHZ3U4NVlU8zIypRBaLplia3Ic+AD1JyUrsvSGf+qhEKznNuAbDm0VPei4ytzQMmOB5N2QnjtbU4dAgMNtkrBH6P+ewjOb9ZYR+AjYjuHlnOntNVxeMDn1syMIiVxjfJYwlVdiZSNpyNctsyhq2ncgLIQbtdQMvFWbQwJfV+IJX/Z8Zi4cpUvjqL10KS/VW0j5INL9MeQm9ylR90DGEO0wGD5GqNojPzoOZvrh1mWzPBikKLGHNIJOrAgtm/uNmVPgw/lQK2PFimbTXXWMt+9irvkS0Ya6hhZjDHNzQwLcANlPpD+Eqat/U3D20BdgP8UUy40HlwcbwTnAqXppni/5njddI=
01a2aa68-c7d5-75d8-aad1-3d5d8191ff61	00000000-0000-0000-0000-000000000001	01a2aa68-b999-7776-a768-921472ea9d4e	location	crates.csv	QO3rGr7Vo0eqwjy6xEoF5tzMxn8yWVOeKSlqovumEPPEjez84x5fTC9f1vODoZUMd6MYf0DxzOhDD520QOzqJx/FVGrXgALZPr3xRB4rCfGJCePYg+Fnv0H7DByi4tQQgzB+fgMPHH+IqiwBmcBLbC1A7nfN8mi/NkQim3XBbQohs2Fx9y4ofpplQFYttGfvwBTsirbtOnJlmRO/5+pDfttIK+wrX38tW6yyLfFWNRTlfMFkgMXPl6mm0KYPCtAGYYDkh3rBmEhdky1GiXe06n8YSgx+mfug9fBPY0VT3cDCuxTx1qbXFdAjN7j/uvfpVVJaAxj4B1B7NzoCvtV77Y7L2/dNFk98go03MqOcjjgwc+hFb4k1xKNhfyiwWJ22e+jZbkagu/Kf
\.


COPY public.background_jobs (id, user_id, node_id, started_at, outcome) FROM stdin;
\.


COPY public.backups (id, expires_at) FROM stdin;
\.


COPY public.catalog_fields (key, holder_key, id, name, description, meta, value_type, target_key) FROM stdin;
2	1	01a2aa68-b999-7776-a768-92168aa42ed5	user/name	\N	{"ui/title?":true}	fibery/text	\N
3	1	01a2aa68-b999-7776-a768-9217b5783755	user/email	\N	{"fibery/readonly?":true,"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/email	\N
4	1	01a2aa68-b999-7776-a768-9218a2e677a0	fibery/active?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":true}	fibery/bool	\N
5	1	01a2aa68-b999-7776-a768-9219c6ad469d	fibery/admin?	\N	{"fibery/readonly?":true,"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
6	1	01a2aa68-b999-7776-a768-921a1303a161	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
7	1	01a2aa68-b999-7776-a768-921b62571ad6	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
8	1	01a2aa68-b999-7776-a768-921c2931ab47	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
9	1	01a2aa68-b999-7776-a768-921d13daa1f5	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
78	1	01a2aa68-b999-7776-a768-92622280d99d	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
11	10	01a2aa68-b999-7776-a768-921f79133b92	fibery/name	\N	{"ui/title?":true,"fibery/readonly?":true,"fibery/required?":true,"fibery/unique?":true}	fibery/text	\N
12	10	01a2aa68-b999-7776-a768-9220b9ea8846	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
13	10	01a2aa68-b999-7776-a768-9221114ddcf8	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
14	10	01a2aa68-b999-7776-a768-9222b7c6334d	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
15	10	01a2aa68-b999-7776-a768-9223f9b35aa9	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
17	16	01a2aa68-b999-7776-a768-922576c31da1	Collaboration~Documents/secret	\N	{"fibery/readonly?":true}	fibery/uuid	\N
18	16	01a2aa68-b999-7776-a768-92264a8c47d0	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
19	16	01a2aa68-b999-7776-a768-92278b0155a0	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
20	16	01a2aa68-b999-7776-a768-922860a8745c	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
21	16	01a2aa68-b999-7776-a768-9229ccf3fa2d	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
23	22	01a2aa68-b999-7776-a768-922b3d2c49cb	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
24	22	01a2aa68-b999-7776-a768-922cc98670b7	fibery/content-type	\N	{"fibery/readonly?":true}	fibery/text	\N
25	22	01a2aa68-b999-7776-a768-922dd0101b9f	fibery/content-length	\N	{"fibery/readonly?":true}	fibery/int	\N
26	22	01a2aa68-b999-7776-a768-922ebaefe797	fibery/secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/text	\N
27	22	01a2aa68-b999-7776-a768-922fcc803f64	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
28	22	01a2aa68-b999-7776-a768-9230278d055d	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
29	22	01a2aa68-b999-7776-a768-9231b33a3555	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
30	22	01a2aa68-b999-7776-a768-9232a2ccb0af	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
31	22	01a2aa68-b999-7776-a768-92331ab8a982	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
33	32	01a2aa68-b999-7776-a768-9235776b8fb6	comment/content	\N	{"ui/title?":true}	fibery/rich-text	\N
34	32	01a2aa68-b999-7776-a768-9236a1e98036	comment/author	\N	{"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
35	32	01a2aa68-b999-7776-a768-9237b4234470	comment/document-secret	\N	{"fibery/readonly?":true,"fibery/unique?":true}	fibery/uuid	\N
36	32	01a2aa68-b999-7776-a768-92385bbf070e	comment/parent	\N	{}	\N	32
37	32	01a2aa68-b999-7776-a768-92396f04c87c	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
38	32	01a2aa68-b999-7776-a768-923a00284970	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
39	32	01a2aa68-b999-7776-a768-923b82d06da5	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
40	32	01a2aa68-b999-7776-a768-923c3eed0d4a	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
41	32	01a2aa68-b999-7776-a768-923d0f2b1f8c	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
43	42	01a2aa68-b999-7776-a768-923f1ee6990a	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
44	42	01a2aa68-b999-7776-a768-924036f4a833	fibery/rank	\N	{}	fibery/rank	\N
45	42	01a2aa68-b999-7776-a768-92413c21b66a	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
46	42	01a2aa68-b999-7776-a768-9242c36dde40	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
47	42	01a2aa68-b999-7776-a768-92434d761d00	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
48	42	01a2aa68-b999-7776-a768-924424ff86ce	fibery/container-app	\N	{}	\N	10
49	42	01a2aa68-b999-7776-a768-9245ded37f40	fibery/container-entity-type	\N	{}	fibery/uuid	\N
50	42	01a2aa68-b999-7776-a768-92461d1c7010	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
51	42	01a2aa68-b999-7776-a768-92478112bf06	ramie/other-keys	\N	{}	fibery/json-value	\N
52	42	01a2aa68-b999-7776-a768-924810da84fa	fibery/Parent Folder	\N	{}	\N	42
53	42	01a2aa68-b999-7776-a768-9249ed0e2d58	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
54	42	01a2aa68-b999-7776-a768-924a6ec4d97f	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
55	42	01a2aa68-b999-7776-a768-924bb8a8d9c7	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
56	42	01a2aa68-b999-7776-a768-924c929d863a	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
58	57	01a2aa68-b999-7776-a768-924ee0c54397	fibery/name	\N	{"ui/title?":true}	fibery/text	\N
59	57	01a2aa68-b999-7776-a768-924ff7e521d9	fibery/rank	\N	{}	fibery/rank	\N
60	57	01a2aa68-b999-7776-a768-9250a7a7a8c2	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
61	57	01a2aa68-b999-7776-a768-9251f3f551f0	fibery/private?	\N	{"fibery/default-value":false}	fibery/bool	\N
62	57	01a2aa68-b999-7776-a768-92523286675a	fibery/container-type	\N	{"fibery/default-value":"app"}	fibery/text	\N
63	57	01a2aa68-b999-7776-a768-9253234fc5ce	fibery/container-app	\N	{}	\N	10
64	57	01a2aa68-b999-7776-a768-9254f15a39ff	fibery/container-entity-type	\N	{}	fibery/uuid	\N
65	57	01a2aa68-b999-7776-a768-925566f7fee4	fibery/container-entity-id	\N	{"ramie/indexed?":true}	fibery/text	\N
66	57	01a2aa68-b999-7776-a768-925621d7894e	ramie/other-keys	\N	{}	fibery/json-value	\N
67	57	01a2aa68-b999-7776-a768-92575d9e0b3e	fibery/type	\N	{}	fibery/text	\N
68	57	01a2aa68-b999-7776-a768-9258a416a116	fibery/meta	\N	{"fibery/default-value":{}}	fibery/json-value	\N
69	57	01a2aa68-b999-7776-a768-9259ee4be921	fibery/icon	\N	{}	fibery/emoji	\N
70	57	01a2aa68-b999-7776-a768-925ac9f2243b	fibery/description	\N	{}	fibery/text	\N
71	57	01a2aa68-b999-7776-a768-925bd20ed01b	fibery/Folder	\N	{}	\N	42
72	57	01a2aa68-b999-7776-a768-925c8cff9cdd	fibery/parent-page-id	\N	{}	\N	57
73	57	01a2aa68-b999-7776-a768-925d5e673376	ramie/document-secret	\N	{"ramie/indexed?":true}	fibery/text	\N
74	57	01a2aa68-b999-7776-a768-925e290af3c5	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
75	57	01a2aa68-b999-7776-a768-925f9a59c448	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
76	57	01a2aa68-b999-7776-a768-926012464d06	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
77	57	01a2aa68-b999-7776-a768-9261277cd8a4	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
86	85	01a2aa68-ba59-745e-af4a-9ba5c4bfcd7a	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
87	85	01a2aa68-ba59-745e-af4a-9ba647ae415f	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
88	85	01a2aa68-ba59-745e-af4a-9ba7c9de3f27	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
89	85	01a2aa68-ba59-745e-af4a-9ba8054cb056	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
90	85	01a2aa68-ba59-745e-af4a-9ba9b7eda0ae	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
159	85	01a2aa68-ba59-745e-af4a-9bee6b54aefa	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	79
184	85	01a2aa68-ba59-745e-af4a-9c0aca3c7782	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
92	91	01a2aa68-ba59-745e-af4a-9baba2c888bc	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
93	91	01a2aa68-ba59-745e-af4a-9bac9d009c0b	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
94	91	01a2aa68-ba59-745e-af4a-9badadb2c61e	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
95	91	01a2aa68-ba59-745e-af4a-9baee3f191cb	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
96	91	01a2aa68-ba59-745e-af4a-9baf2e3b2171	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
161	91	01a2aa68-ba59-745e-af4a-9bf06a5c7af7	Orchard/Tree	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	79
185	91	01a2aa68-ba59-745e-af4a-9c0bc3b99b8c	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
98	97	01a2aa68-ba59-745e-af4a-9bb14fb1c2fd	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
99	97	01a2aa68-ba59-745e-af4a-9bb298219739	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
100	97	01a2aa68-ba59-745e-af4a-9bb34327fbef	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
101	97	01a2aa68-ba59-745e-af4a-9bb496ac2979	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
102	97	01a2aa68-ba59-745e-af4a-9bb59e21da14	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
163	97	01a2aa68-ba59-745e-af4a-9bf2d69dc037	Orchard/Trees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	79
186	97	01a2aa68-ba59-745e-af4a-9c0c42465efd	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
104	103	01a2aa68-ba59-745e-af4a-9bb732aa2996	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
105	103	01a2aa68-ba59-745e-af4a-9bb8b3245154	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
106	103	01a2aa68-ba59-745e-af4a-9bb9c58f0f46	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
107	103	01a2aa68-ba59-745e-af4a-9bba84bd78dd	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
108	103	01a2aa68-ba59-745e-af4a-9bbb9f3b29f9	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
165	103	01a2aa68-ba59-745e-af4a-9bf438118c5a	Orchard/Tree	\N	{"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	79
187	103	01a2aa68-ba59-745e-af4a-9c0d8898074b	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
116	115	01a2aa68-ba59-745e-af4a-9bc3a72ad524	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
117	115	01a2aa68-ba59-745e-af4a-9bc421d9b02d	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
118	115	01a2aa68-ba59-745e-af4a-9bc58095165e	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
119	115	01a2aa68-ba59-745e-af4a-9bc610ae86b3	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
120	115	01a2aa68-ba59-745e-af4a-9bc792c627d8	enum/name	\N	{"ui/title?":true}	fibery/text	\N
121	115	01a2aa68-ba59-745e-af4a-9bc8f82b174a	enum/color	\N	{}	fibery/color	\N
122	115	01a2aa68-ba59-745e-af4a-9bc9501dd974	enum/icon	\N	{}	fibery/emoji	\N
123	115	01a2aa68-ba59-745e-af4a-9bca4b338e87	fibery/rank	\N	{}	fibery/rank	\N
125	124	01a2aa68-ba59-745e-af4a-9bccc32eea5d	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
126	124	01a2aa68-ba59-745e-af4a-9bcd4c598ed8	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
127	124	01a2aa68-ba59-745e-af4a-9bce4cb86fd0	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
128	124	01a2aa68-ba59-745e-af4a-9bcff8ab4384	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
129	124	01a2aa68-ba59-745e-af4a-9bd0a05e1010	enum/name	\N	{"ui/title?":true}	fibery/text	\N
130	124	01a2aa68-ba59-745e-af4a-9bd1e68b6863	enum/color	\N	{}	fibery/color	\N
131	124	01a2aa68-ba59-745e-af4a-9bd2b50c5e67	enum/icon	\N	{}	fibery/emoji	\N
132	124	01a2aa68-ba59-745e-af4a-9bd3c9e46755	fibery/rank	\N	{}	fibery/rank	\N
168	167	01a2aa68-ba59-745e-af4a-9bf7ca0fc2e7	enum/name	\N	{"ui/title?":true}	fibery/text	\N
169	167	01a2aa68-ba59-745e-af4a-9bf8def107f8	enum/color	\N	{}	fibery/color	\N
170	167	01a2aa68-ba59-745e-af4a-9bf939fbc645	enum/icon	\N	{}	fibery/emoji	\N
171	167	01a2aa68-ba59-745e-af4a-9bfa53ecbaf7	workflow/Final	\N	{"fibery/required?":true,"fibery/default-value":false}	fibery/bool	\N
172	167	01a2aa68-ba59-745e-af4a-9bfb07c3ab45	workflow/Type	\N	{}	fibery/text	\N
173	167	01a2aa68-ba59-745e-af4a-9bfc7b491642	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
174	167	01a2aa68-ba59-745e-af4a-9bfda838f569	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
175	167	01a2aa68-ba59-745e-af4a-9bfe4e85936b	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
176	167	01a2aa68-ba59-745e-af4a-9bffc42b3df4	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
177	167	01a2aa68-ba59-745e-af4a-9c002fd045a8	fibery/rank	\N	{}	fibery/rank	\N
190	189	01a2aa68-c7a1-76d2-9d51-97eafe3849ee	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
191	189	01a2aa68-c7a1-76d2-9d51-97eb20f71f07	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
192	189	01a2aa68-c7a1-76d2-9d51-97ece69a2daa	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
193	189	01a2aa68-c7a1-76d2-9d51-97ed0dc9a56b	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
199	189	01a2aa68-c7a1-76d2-9d51-97f351584a46	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
200	189	01a2aa68-c7a1-76d2-9d51-97f4cb6d6b90	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
201	189	01a2aa68-c7a1-76d2-9d51-97f588ce0232	Nursery/Price	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"price","as":"fibery/decimal"}}	fibery/decimal	\N
202	189	01a2aa68-c7a1-76d2-9d51-97f64ed95809	Nursery/Lifted	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"lifted","as":"fibery/date-time"}}	fibery/date-time	\N
212	189	01a2aa68-c7a1-76d2-9d51-98002ac3a9c6	Nursery/Stock	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"stock","as":"single-select"}}	\N	203
213	189	01a2aa68-c7a1-76d2-9d51-980164640470	Nursery/Care	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"care","as":"Collaboration~Documents/Document"}}	\N	16
214	189	01a2aa68-c7a1-76d2-9d51-98026e1871f6	Nursery/Grower	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"grower","as":"many-to-one"},"fibery/relation":"01a2aa68-c7a1-76d2-9d51-97e813a05c91"}	\N	194
215	189	01a2aa68-c7a1-76d2-9d51-980351262da1	Nursery/Grower key	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"grower","as":"fibery/text"}}	fibery/text	\N
216	189	01a2aa68-c7a1-76d2-9d51-98044a3fbf2d	Nursery/deleted in source	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"as":"removal"},"fibery/default-value":"no"}	fibery/text	\N
220	189	01a2aa68-c7a1-76d2-9d51-9808d790f420	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
195	194	01a2aa68-c7a1-76d2-9d51-97ef496d9e76	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
196	194	01a2aa68-c7a1-76d2-9d51-97f0d02d86e2	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
197	194	01a2aa68-c7a1-76d2-9d51-97f178dded91	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
198	194	01a2aa68-c7a1-76d2-9d51-97f2aa759d6b	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
217	194	01a2aa68-c7a1-76d2-9d51-980543e6b5ba	Nursery/Id	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"id","as":"fibery/text"}}	fibery/text	\N
218	194	01a2aa68-c7a1-76d2-9d51-98063c6a50b7	Nursery/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","ramie/source":{"field":"name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
219	194	01a2aa68-c7a1-76d2-9d51-9807bc4ee110	Nursery/Saplings	\N	{"fibery/readonly?":true,"fibery/collection?":true,"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","fibery/relation":"01a2aa68-c7a1-76d2-9d51-97e813a05c91"}	\N	189
221	194	01a2aa68-c7a1-76d2-9d51-980970647de4	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
204	203	01a2aa68-c7a1-76d2-9d51-97f8f9abd4f1	enum/name	\N	{"ui/title?":true}	fibery/text	\N
205	203	01a2aa68-c7a1-76d2-9d51-97f9347d6c15	enum/color	\N	{}	fibery/color	\N
206	203	01a2aa68-c7a1-76d2-9d51-97fabd20eab8	enum/icon	\N	{}	fibery/emoji	\N
207	203	01a2aa68-c7a1-76d2-9d51-97fbefd40110	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
208	203	01a2aa68-c7a1-76d2-9d51-97fc03a5a79c	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
209	203	01a2aa68-c7a1-76d2-9d51-97fd89e236f9	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
210	203	01a2aa68-c7a1-76d2-9d51-97fee2e100cf	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
211	203	01a2aa68-c7a1-76d2-9d51-97ffec65f443	fibery/rank	\N	{}	fibery/rank	\N
223	222	01a2aa68-c7de-77c7-a058-d02ce7c0713e	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
224	222	01a2aa68-c7de-77c7-a058-d02d8d71fb1c	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
225	222	01a2aa68-c7de-77c7-a058-d02ed135f734	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
226	222	01a2aa68-c7de-77c7-a058-d02f538e4a06	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
227	222	01a2aa68-c7de-77c7-a058-d030f8805068	Store/Lot	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c7da-7340-954e-67fc41cd0afd","ramie/source":{"field":"Lot","as":"fibery/text"}}	fibery/text	\N
228	222	01a2aa68-c7de-77c7-a058-d0311cb3d7f9	Store/Name	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c7da-7340-954e-67fc41cd0afd","ramie/source":{"field":"Name","as":"fibery/text"},"ui/title?":true}	fibery/text	\N
229	222	01a2aa68-c7de-77c7-a058-d032caa6afdd	Store/Kilos	\N	{"fibery/readonly?":true,"ramie/sync":"01a2aa68-c7da-7340-954e-67fc41cd0afd","ramie/source":{"field":"Kilos","as":"fibery/decimal"}}	fibery/decimal	\N
230	222	01a2aa68-c7de-77c7-a058-d033124fa418	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
80	79	01a2aa68-ba59-745e-af4a-9b9ff9ca5026	fibery/id	\N	{"fibery/id?":true,"fibery/readonly?":true}	fibery/uuid	\N
81	79	01a2aa68-ba59-745e-af4a-9ba0ebe500aa	fibery/public-id	\N	{"fibery/public-id?":true,"fibery/readonly?":true}	fibery/text	\N
82	79	01a2aa68-ba59-745e-af4a-9ba156ef3402	fibery/creation-date	\N	{"fibery/creation-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now"}	fibery/date-time	\N
83	79	01a2aa68-ba59-745e-af4a-9ba268746760	fibery/modification-date	\N	{"fibery/modification-date?":true,"fibery/readonly?":true,"fibery/default-value":"$now","fibery/required?":true}	fibery/date-time	\N
84	79	01a2aa68-ba59-745e-af4a-9ba3a1f88a65	Orchard/Name	\N	{"ui/title?":true}	fibery/text	\N
133	79	01a2aa68-ba59-745e-af4a-9bd4913260c6	Orchard/text	\N	{}	fibery/text	\N
134	79	01a2aa68-ba59-745e-af4a-9bd5c4061bb4	Orchard/email	\N	{}	fibery/email	\N
135	79	01a2aa68-ba59-745e-af4a-9bd64195823a	Orchard/url	\N	{}	fibery/url	\N
136	79	01a2aa68-ba59-745e-af4a-9bd7d9da9ca8	Orchard/emoji	\N	{}	fibery/emoji	\N
137	79	01a2aa68-ba59-745e-af4a-9bd812dbe145	Orchard/color	\N	{}	fibery/color	\N
138	79	01a2aa68-ba59-745e-af4a-9bd9be3327d7	Orchard/rich-text	\N	{}	fibery/rich-text	\N
139	79	01a2aa68-ba59-745e-af4a-9bda4d8d0ddb	Orchard/int	\N	{}	fibery/int	\N
140	79	01a2aa68-ba59-745e-af4a-9bdb7ffa6fcc	Orchard/rank	\N	{}	fibery/rank	\N
141	79	01a2aa68-ba59-745e-af4a-9bdceae2d194	Orchard/decimal	\N	{}	fibery/decimal	\N
142	79	01a2aa68-ba59-745e-af4a-9bdd9d8ff25c	Orchard/bool	\N	{}	fibery/bool	\N
143	79	01a2aa68-ba59-745e-af4a-9bde7f1a21c6	Orchard/date	\N	{}	fibery/date	\N
144	79	01a2aa68-ba59-745e-af4a-9bdf99228200	Orchard/date-time	\N	{}	fibery/date-time	\N
145	79	01a2aa68-ba59-745e-af4a-9be00665c734	Orchard/date-range	\N	{}	fibery/date-range	\N
146	79	01a2aa68-ba59-745e-af4a-9be1ac3fdb58	Orchard/date-time-range	\N	{}	fibery/date-time-range	\N
147	79	01a2aa68-ba59-745e-af4a-9be2013afc14	Orchard/location	\N	{}	fibery/location	\N
148	79	01a2aa68-ba59-745e-af4a-9be3584e0538	Orchard/uuid	\N	{}	fibery/uuid	\N
149	79	01a2aa68-ba59-745e-af4a-9be46d9a65e0	Orchard/json-value	\N	{}	fibery/json-value	\N
150	79	01a2aa68-ba59-745e-af4a-9be57cb0be22	Orchard/Notes	\N	{}	\N	16
151	79	01a2aa68-ba59-745e-af4a-9be6a0afebe0	Orchard/Code	\N	{"fibery/unique?":true,"fibery/case-insensitive-text-unique?":true}	fibery/text	\N
152	79	01a2aa68-ba59-745e-af4a-9be7a8cbed7e	Orchard/Yield	\N	{"fibery/default-value":3,"ramie/indexed?":true,"my/unit":"kg"}	fibery/int	\N
154	79	01a2aa68-ba59-745e-af4a-9be98c25adeb	Orchard/Soil	\N	{}	\N	115
155	79	01a2aa68-ba59-745e-af4a-9beaa50945d8	Orchard/Uses	\N	{"fibery/collection?":true}	\N	124
156	79	01a2aa68-ba59-745e-af4a-9beb9c53b451	Orchard/Parent	\N	{}	\N	79
157	79	01a2aa68-ba59-745e-af4a-9bece6fbffd7	Orchard/Shades	\N	{"fibery/collection?":true}	\N	85
158	79	01a2aa68-ba59-745e-af4a-9bed0b55c46d	Orchard/Row	\N	{"fibery/relation":"66447c35-90e2-583e-b8b4-5b446dc4d18f"}	\N	85
160	79	01a2aa68-ba59-745e-af4a-9beff3942f45	Orchard/Tag	\N	{"fibery/relation":"307d14d7-1884-59bb-8431-444402996f15"}	\N	91
162	79	01a2aa68-ba59-745e-af4a-9bf14008ed72	Orchard/Bees	\N	{"fibery/collection?":true,"fibery/relation":"c4ebabcc-4fe9-5326-bce0-13df64ea0ec7"}	\N	97
164	79	01a2aa68-ba59-745e-af4a-9bf386d41c1e	Orchard/Grafts	\N	{"fibery/collection?":true,"fibery/entity-component?":true,"fibery/relation":"dcc08557-dd00-5551-b196-4d5b47d0dd68"}	\N	103
166	79	01a2aa68-ba59-745e-af4a-9bf5e92d69f3	fibery/rank	\N	{}	fibery/rank	\N
178	79	01a2aa68-ba59-745e-af4a-9c0451732245	workflow/state	\N	{"fibery/required?":true,"fibery/default-value":{"fibery/id":"01a2aa68-ba59-745e-af4a-9c0125e1a2aa"}}	\N	167
179	79	01a2aa68-ba59-745e-af4a-9c057880e8f7	assignments/assignees	\N	{"fibery/collection?":true}	\N	1
180	79	01a2aa68-ba59-745e-af4a-9c0671191d2b	comments/comments	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	32
181	79	01a2aa68-ba59-745e-af4a-9c0744208203	Files/Files	\N	{"fibery/collection?":true,"fibery/entity-component?":true}	\N	22
182	79	01a2aa68-ba59-745e-af4a-9c084288278c	icon/icon	\N	{}	fibery/emoji	\N
183	79	01a2aa68-ba59-745e-af4a-9c09a56af147	fibery/created-by	\N	{"fibery/readonly?":true,"fibery/default-value":{"fibery/id":"$my-id"}}	\N	1
\.


COPY public.catalog_types (key, id, name, description, meta) FROM stdin;
1	01a2aa68-b999-7776-a768-9215b33a3f05	fibery/user	\N	{"fibery/domain?":true,"fibery/primitive?":false}
10	01a2aa68-b999-7776-a768-921eff7125f2	fibery/app	\N	{"fibery/primitive?":false,"fibery/domain?":false}
16	01a2aa68-b999-7776-a768-9224c5ce310b	Collaboration~Documents/Document	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
22	01a2aa68-b999-7776-a768-922a7b677b56	fibery/file	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
32	01a2aa68-b999-7776-a768-923417cafa3c	comments/comment	\N	{"fibery/entity-component?":true,"fibery/primitive?":false,"fibery/domain?":false}
42	01a2aa68-b999-7776-a768-923ee1836802	fibery/Folder	\N	{"fibery/primitive?":false,"fibery/domain?":false}
57	01a2aa68-b999-7776-a768-924d4f184b34	fibery/view	\N	{"fibery/primitive?":false,"fibery/domain?":false}
85	01a2aa68-ba59-745e-af4a-9ba45ef89f5e	Orchard/Row	\N	{"fibery/domain?":true,"fibery/primitive?":false}
91	01a2aa68-ba59-745e-af4a-9baaf18a130a	Orchard/Tag	\N	{"fibery/domain?":true,"fibery/primitive?":false}
97	01a2aa68-ba59-745e-af4a-9bb04f48f046	Orchard/Bee	\N	{"fibery/domain?":true,"fibery/primitive?":false}
103	01a2aa68-ba59-745e-af4a-9bb666375e83	Orchard/Graft	\N	{"fibery/domain?":true,"fibery/primitive?":false}
115	01a2aa68-ba59-745e-af4a-9bc2bea75e99	Orchard/Soil_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
124	01a2aa68-ba59-745e-af4a-9bcb27701c1c	Orchard/Use_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
167	01a2aa68-ba59-745e-af4a-9bf6f249e331	workflow/state_Orchard/Tree	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"fibery/primitive?":false,"fibery/domain?":false}
189	01a2aa68-c7a1-76d2-9d51-97e9efd0f655	Nursery/Sapling	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"sapling","ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","fibery/primitive?":false}
194	01a2aa68-c7a1-76d2-9d51-97ee411d9ee7	Nursery/Grower	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"grower","ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","fibery/primitive?":false}
203	01a2aa68-c7a1-76d2-9d51-97f7e2101e99	Nursery/Stock_Nursery/Sapling	\N	{"fibery/enum?":true,"app/mixins":{"fibery/rank-mixin":true},"ramie/sync":"01a2aa68-c79b-7402-8b27-223bdc83d783","fibery/primitive?":false,"fibery/domain?":false}
222	01a2aa68-c7de-77c7-a058-d02b331393f8	Store/Crates	\N	{"fibery/domain?":true,"fibery/secured?":true,"ramie/source":"rows","ramie/sync":"01a2aa68-c7da-7340-954e-67fc41cd0afd","fibery/primitive?":false}
79	01a2aa68-ba59-745e-af4a-9b9e697fc19d	Orchard/Tree	One that bears fruit.	{"fibery/domain?":true,"fibery/primitive?":false,"app/mixins":{"fibery/rank-mixin":true,"workflow/workflow":true,"assignments/assignments-mixin":true,"comments/comments-mixin":true,"Files/Files-mixin":true,"icon/icon-mixin":true}}
\.


COPY public.change_counter (id, last_sequence) FROM stdin;
1	47
\.


COPY public.changes (sequence, author_id, created_at, correlation_id, is_integration, type_keys, json_bytes, effects) FROM stdin;
1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319705	d34487ca-2488-4541-9155-83db361aa357	f	,1,	320	\\xf1005b7b2274797065223a312c226b65790800f02d6964223a2230316132616136382d623939392d373737362d613736382d393231343732656139643465222c22616374696f6e223a7b226372656174650a006076616c7565730a00f00232223a2241646d696e222c2233223a22610c00f408406c6f63616c686f7374222c2234223a747275652c223509001f367d0017ff1937223a2231222c2238223a22323032362d31322d32345432333a33353a31392e3730355a222c22391f000b203738ab007f6669626572792ffc0017607d7d7d7d7d5d
2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319897	078e342e-af52-4071-9a43-473cca5936ad	f	,10,167,	1130	\\xf12b5b7b2274797065223a3136372c226b6579223a312c226964223a2230316132616136382d626135392d373435652d616634612d396330313235651e00f004222c22616374696f6e223a7b226372656174650a006076616c7565730a00f60d313638223a22546f20446f222c22313639223a6e756c6c2c223137300b008031223a66616c73651700f00032223a224e6f74207374617274656436002f37338f001771313734223a22313700f10d35223a22323032362d31322d32345432333a33353a31392e3839375a21001f3621000d5137223a313001005e7d7d7d7d2c2d011f322d010f9f3239623333356564632d0114b0496e2050726f6772657373a5000f3301141f532f0117089100022f01103269000f2f013311322e010f2f01051f332f010f9f3333323139366137372f011440446f6e65bf000f280107357472755a026f46696e697368570213088a00022801103369000f2801331f332801011f30830307ff0a39392d373238612d393239312d32653938343062356131303027010fa131223a224f72636861724e0300610307dc030f59000910317903014c030055030f4b03090f3c020960227d7d7d7d5d
3	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319972	faeeab59-87fa-4bf5-b7e1-9bd77994a56b	f	,115,	269	\\xff545b7b2274797065223a3131352c226b6579223a312c226964223a2239386564333066302d383861642d356365612d626438332d343534643763343631306633222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223131364b001771313137223a22310a00f10d38223a22323032362d31322d32345432333a33353a31392e3937325a21001f3921000c903230223a224c6f616d2e00d63231223a6e756c6c2c223132320b00f00033223a313030303030307d7d7d7d5d
4	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319975	7d01d10b-6b4d-4f1a-a685-61e95f99d607	f	,115,	269	\\xff545b7b2274797065223a3131352c226b6579223a322c226964223a2234643266313665372d633130632d353365622d616134332d366461343637373832313232222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223131364b001762313137223a220a0010380a00f1083032362d31322d32345432333a33353a31392e3937355a21001f3921000c903230223a22436c61792e00d63231223a6e756c6c2c223132320b00f00033223a323030303030307d7d7d7d5d
5	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319978	244fc522-bc3d-4fc4-897e-102e9e6896b3	f	,124,	268	\\xff545b7b2274797065223a3132342c226b6579223a312c226964223a2238613164646263322d396666662d353033662d626333322d653664616137623665336462222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223132354b001771313236223a22310a00f10d37223a22323032362d31322d32345432333a33353a31392e3937385a21001f3821000d7039223a224a616d2d00d63330223a6e756c6c2c223133310b00f00032223a313030303030307d7d7d7d5d
6	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319981	6da30702-7410-4c85-b33f-c28cc85768a0	f	,124,	270	\\xff545b7b2274797065223a3132342c226b6579223a322c226964223a2230613866313962332d383763352d353431652d383534362d666238653664396333356562222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223132354b001771313236223a22320a0010370a00f1083032362d31322d32345432333a33353a31392e3938315a21001f3821000d9039223a2243696465722f00d63330223a6e756c6c2c223133310b00f00032223a323030303030307d7d7d7d5d
7	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319983	bbe673fb-0895-4a0c-bf05-9686db91e0df	f	,85,	286	\\xf0425b7b2274797065223a38352c226b6579223a312c226964223a2264373164343462352d353062302d356462332d613535362d323331653063616631653265222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38364a0017f0173837223a2231222c223838223a22323032362d31322d32345432333a33353a31392e3938335a20001f3920000bf0003930223a2245617374222c223138348800716669626572792fd900f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
8	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319987	fa4aebe0-35a7-4192-ad22-7b13a94916c4	f	,85,	286	\\xf0425b7b2274797065223a38352c226b6579223a322c226964223a2236326561336362662d356337632d356635652d623834362d613136323535326164656236222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38364a0017b03837223a2232222c2238380900ff0d3032362d31322d32345432333a33353a31392e3938375a222c22383920000bf0003930223a2257657374222c223138348800716669626572792fd900f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
9	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319989	9313c82c-7ad3-4fdc-a5c3-130923397d1d	f	,91,	298	\\xf0425b7b2274797065223a39312c226b6579223a312c226964223a2231633230326239302d616264632d353139632d623531662d303935663938613036643736222c22616374696f6e223a7b226372656174650a006076616c7565730a002f39324a00172039332c00f011222c223934223a22323032362d31322d32345432333a33353a31392e3938395a20001f3520000cf00b36223a224272617373222c22313631223a6e756c6c2c223138359400716669626572792fe500f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
10	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319994	162139f6-40f7-4f90-9be3-216acdd503c4	f	,97,	290	\\xf0425b7b2274797065223a39372c226b6579223a312c226964223a2264643435633961662d303866312d353231312d383661312d656435303334383135623835222c22616374696f6e223a7b226372656174650a006076616c7565730a002f39384a0017f1183939223a2231222c22313030223a22323032362d31322d32345432333a33353a31392e3939345a21001f3121000d9032223a224d61736f6e50002038368c00716669626572792fdd00f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
11	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319997	e8d398ec-2da8-4729-a292-8d8f5a7682fa	f	,97,	291	\\xf0425b7b2274797065223a39372c226b6579223a322c226964223a2230646163396136652d626633612d353737372d626661352d663934303362643132376232222c22616374696f6e223a7b226372656174650a006076616c7565730a002f39384a0017503939223a225300303130300a00f1083032362d31322d32345432333a33353a31392e3939375a21001f3121000da032223a2242756d626c6530002038368d00726669626572792fde00f01b316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
12	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320000	b9fdc1bd-be53-48fa-b26a-b2ab91badde4	f	,103,	303	\\xff545b7b2274797065223a3130332c226b6579223a312c226964223a2231393063343539322d353238352d353535302d613666622d373863613562326435663632222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223130344b0017303130357800010a00f10d36223a22323032362d31322d32345432333a33353a32302e3030305a21001f3721000d8038223a22576869702e00f1093635223a6e756c6c2c22313837223a7b226669626572792fe900f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
13	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320004	de146a13-ab9a-4711-beae-ae4803e364ec	f	,103,	304	\\xff545b7b2274797065223a3130332c226b6579223a322c226964223a2235623237663366632d323636342d353866392d623930632d623733643664353334393566222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223130344b001771313035223a22320a0010360a00f1083032362d31322d32345432333a33353a32302e3030345a21001f3721000d9038223a22436c6566742f00f1093635223a6e756c6c2c22313837223a7b226669626572792fea00f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
14	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320007	cff8b040-7699-469f-99c9-33de2ded6b93	f	,109,	291	\\xff545b7b2274797065223a3130392c226b6579223a312c226964223a2231363334393564342d623062312d356433322d626639372d353132393832323066336362222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223131304b0017303131317800010a00f10d32223a22323032362d31322d32345432333a33353a32302e3030375a21001f3321000d7034223a22456c6d2d00d13838223a7b226669626572792fdd00f01c30316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
15	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	cdd5b988-f82d-495e-89cc-5f2264ecdb5d	f	,79,85,91,97,103,	2956	\\xf0425b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017b03831223a2231222c2238323500f0083032302d30322d32395431323a30303a30302e3030305a200012332000f105362d31322d32345432333a33353a32302e3031332000f00034223a225175696e6365222c2231332f00f109c48ec3a1626cc3ad6b205c22f09f8d905c225c6e5c745c5c210000300011713000c1406578616d706c652e636f6d1b00c735223a2268747470733a2f2f1c00122f2f00813f613d3126623d322b00a136223a223a706561723a0f00b137223a22236339623033371000e138223a223c623e6f6c643c2f623e1300f00d39223a2d393030373139393235343734303939332c22313430223a370800e631223a22313233343536373839300a000009015030303034354600803432223a74727565310000ea00a1303938372d30332d30341e0000dc00f107323032342d30352d30365430373a30383a30392e31322c0130313435a8015273746172745601c1342d30392d3230222c22656e08020013007031302d3135227d30001e3630007a342d3031543035a601073e00a630342d30325431393a33c701014c0010374c00f13166756c6c41646472657373223a22426568696e6420746865206261726e222c226c61746974756465223a35302e352c226c6f6e676974756465223a2d332e32354a00005e019030613062306330642d1e01702d343030302d380500000f0003020000b202303134397700f00361223a5b312c322e352c6e756c6c5d2c226216007063223a2264227d5400903531223a22c389712d940250313532223a9d01f0033533223a22746f2062652064726f7070656467012035343d00716669626572792f3f03f11539386564333066302d383861642d356365612d626438332d3435346437633436313066335101403536223a82000064001c384600f11564373164343462352d353062302d356462332d613535362d32333165306361663165326546002c36303b00f21531633230326239302d616264632d353139632d623531662d3039356639386130366437363b004236223a3120014d2c2231378400f11530316132616136382d626135392d373435652d616634612d396330323962333335656463490001b803f1003a6465636964756f75735f747265650c032c38339d00065400f00d3939392d373737362d613736382d393231343732656139643465227d01001f2ca10437816164642d6974656d9a04c36669656c64223a3135352c221500ff405b2238613164646263322d396666662d353033662d626333322d653664616137623665336462222c2230613866313962332d383763352d353431652d383534362d666238653664396333356562225dbd00511737bd00ff1736326561336362662d356337632d356635652d623834362d613136323535326164656236225d5301502736329600f01564643435633961662d303866312d353231312d383661312d6564353033343831356238355301ff14646163396136652d626633612d353737372d626661352d663934303362643132376232530152273634bd00ff1531393063343539322d353238352d353535302d613666622d37386361356232643566363253013dc3646f63756d656e742d757064500705ac0280302c227365637265ab05fd0339633632613464382d393464332d34323265ee04103143030541032b3835e2070f5d041208e2070f410303173931010f35081209c7012b393196000fb804120896000628010678081039b8070f2308083c31363193040fbb0012001906606265666f72653f000f6600036031392e3938398908016600496e756c6cc9042b3937f2000f230314066a090f8801022f363388012b04960000bd0300f8070f9203120f96004d3b3130332d010f9303120897000f1f02012031309e090f20020a01170908d1070f2002200f67000802ca0a016700906e756c6c7d7d7d7d5d
16	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320034	7e127dd9-c966-4345-b166-70ebe4b2435f	f	,79,85,	878	\\xf0425b7b2274797065223a37392c226b6579223a322c226964223a2262363662313737392d356563362d356135312d623433662d316665303732323063623036222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017b03831223a2232222c2238320900f0083032362d31322d32345432333a33353a32302e3033345a20001f3320000cf00534223a2250656172222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000ae0030392e3564002634321700066f0016346f0016346f0016346f0016346f0016346f0016346f002535315800963532223a332c2231356000163560002035366d01716669626572792fbe01f01732343135616662322d363039312d356239642d393137632d643039636138306338393166227d51001c383b00f11564373164343462352d353062302d356462332d613535362d3233316530636166316532653b0016360e01613636223a323001004d2c2231375400f11030316132616136382d626135392d373435652d616634612d396330313235651e0001540000fc0103af012c38339a00064600f00d3939392d373737362d613736382d393231343732656139643465227d0100142cd702233835d7021331d7020fde001208d702816164642d6974656dd002c36669656c64223a3135392c2215001f5b2a031260225d7d7d7d5d
17	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320040	9437d7c6-d203-4c67-8a7d-55cd7f90bd19	f	,79,	632	\\xf0425b7b2274797065223a37392c226b6579223a332c226964223a2234366164316265622d346631352d356637312d616333372d303864366461656363336364222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017f0173831223a2233222c223832223a22323032362d31322d32345432333a33353a32302e3034305a20001f3320000cf00534223a22506c756d222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000ae00302d313064002634321700066f0016346f0016346f0016346f0016346f0016346f0016346f0025353158002135329a012631356000163560001635550016354a001636ae00613636223a33300100502c223137389c01716669626572792fed01f11030316132616136382d626135392d373435652d616634612d396330313235651e0050227d2c22319c01034f012f3833460007f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
38	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323297	fb04b17a-dd4d-427c-a7b8-da03c9385c16	t	,10,	230	\\xf0425b7b2274797065223a31302c226b6579223a322c226964223a2230316132616136382d633762302d373737652d616332632d373965353661633337643131222c22616374696f6e223a7b226372656174650a006076616c7565730a00ff023131223a224e757273657279222c223132590017603133223a2232350010340900f0083032362d31322d32345432333a33353a32332e3239375a20001f3520000860227d7d7d7d5d
18	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	89d977b0-22d5-4250-9d45-fd044b8cab5c	f	,79,85,97,103,	1683	\\xf0425b7b2274797065223a37392c226b6579223a342c226964223a2264386534366631652d656633352d356462622d386631322d346662346266333234623734222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017503831223a225300ff133832223a22323032362d31322d32345432333a33353a32302e3034345a222c22383320000cf00734223a224d65646c6172222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000b00040302e3235650026343218000670001634700016347000163470001634700016347000163470002535315800963532223a332c223135600016356000163555002035387b01716669626572792fcc01f61b36326561336362662d356337632d356635652d623834362d613136323535326164656236227d2c223136df00613636223a343001004d2c2231375400f11030316132616136382d626135392d373435652d616634612d396330313235651e0001540000cf0103800100ba010a9a00064600f00d3939392d373737362d613736382d393231343732656139643465227d01001f2caa0237816164642d6974656da302c36669656c64223a3136322c221500ff195b2264643435633961662d303866312d353231312d383661312d656435303334383135623835225d960051008f0302ab00ff175b2235623237663366632d323636342d353866392d623930632d62373364366435333439356696003dc3646f63756d656e742d757064df03043201f21635302c22736563726574223a2239633632613464382d393464332d343232652d383030302d42020102001034c90105c70123383571040078010071040fa502120871040fc70102283539c7010fc4041109c7012339379600143107050f0a02110f96000e2f363396002a333130339700042d010f0b021208970006bf01069e053f3130374a050b3c313635b1030f170612a07d7d2c226265666f72653f000f6700081130d105016700906e756c6c7d7d7d7d5d
19	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320051	05cadb89-73de-4e2f-88fd-7909b04d434b	f	,1,	322	\\xf45c5b7b2274797065223a312c226b6579223a322c226964223a2230316132616136382d626166332d373739642d383538612d643530623265386562656434222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a226f776e6572222c22330c00f40a406578616d706c652e636f6d222c2234223a747275652c223509001f367f00179037223a2232222c22380800ff0c3032362d31322d32345432333a33353a32302e3035315a222c22391f000bdb3738223a7b226669626572792ffe00f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
20	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320150	2e44118b-8269-46c9-bcc1-c1ca84296135	f	,1,	325	\\xff895b7b2274797065223a312c226b6579223a332c226964223a2230316132616136382d626235362d373366642d613566342d616238646231663532373563222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a227069636b6572222c2233223a227069636b6572406578616d706c652e636f6d222c2234223a747275652c2235223a66616c73652c2236820017ff1937223a2233222c2238223a22323032362d31322d32345432333a33353a32302e3135305a222c22391f000bdb3738223a7b226669626572792f0101f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
21	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320154	980c5bea-d2b2-463e-a6eb-178bb3585e67	f	,1,	327	\\xf65e5b7b2274797065223a312c226b6579223a342c226964223a2230316132616136382d626235612d373639622d623639362d613934363762373434663264222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a2276697369746f72222c22330e00ff14406578616d706c652e636f6d222c2234223a747275652c2235223a66616c73652c2236840017ff1937223a2234222c2238223a22323032362d31322d32345432333a33353a32302e3135345a222c22391f000bdb3738223a7b226669626572792f0301f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
22	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320158	1737e6dd-cc87-45d6-933a-17278e54292d	f	,1,	325	\\xff895b7b2274797065223a312c226b6579223a352c226964223a2230316132616136382d626235652d373733612d383134392d303461386161316638646633222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b2232223a22666f726d6572222c2233223a22666f726d6572406578616d706c652e636f6d222c2234223a747275652c2235223a66616c73652c2236820017ff1937223a2235222c2238223a22323032362d31322d32345432333a33353a32302e3135385a222c22391f000bdb3738223a7b226669626572792f0101f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
23	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320175	9b643d08-1d06-45c2-8a08-82d2be5f0360	f	,79,	151	\\xf3555b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d73223a7b226669656c64223a3137392c221500f01d5b2230316132616136382d626235362d373366642d613566342d616238646231663532373563225d7d7d7d5d
24	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320202	4306487e-50b5-4d0f-aebb-c04d704c8215	f	,1,	189	\\xf37f5b7b2274797065223a312c226b6579223a352c226964223a2230316132616136382d626235652d373733612d383134392d303461386161316638646633222c22616374696f6e223a7b22757064617465223a7b2276616c756573223a7b2234223a66616c73652c2239223a22323032362d31322d32345432333a33353a32302e3230325a227d2c226265666f726534003f747275330008a03135385a227d7d7d7d5d
25	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323211	9363d37c-d6a9-4b85-a79b-6004875e7db4	f	,22,	362	\\xf0425b7b2274797065223a32322c226b6579223a312c226964223a2230316132616136382d633734612d373264632d626566392d393132353931636130316632222c22616374696f6e223a7b226372656174650a006076616c7565730a00f30f3233223a22626c6f73736f6d2e706e67222c223234223a22696d6167652f1100a035223a3235362c2232362d00f019316633633064302d363035652d346436362d626539662d366561303464326338656133222c2232375f007a6669626572792fb000ff12623939392d373737362d613736382d393231343732656139643465227d2c223238dd0017f0173239223a2231222c223330223a22323032362d31322d32345432333a33353a32332e3231315a20001f3120000860227d7d7d7d5d
26	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323215	968686e8-7b3e-43ec-bbdf-a2f3b508b417	f	,79,	151	\\xf0525b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d73223a7b226669656c64223a31384f00021500f01d5b2230316132616136382d633734612d373264632d626566392d393132353931636130316632225d7d7d7d5d
27	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323223	f70b35a2-7ca2-4a7d-9f78-73c55a4cb3c2	f	,22,	358	\\xf0425b7b2274797065223a32322c226b6579223a322c226964223a2230316132616136382d633735362d373737642d386639632d316633653264653865656663222c22616374696f6e223a7b226372656174650a006076616c7565730a00f0103233223a2262696c6c2e747874222c223234223a22746578742f706c61696e1200f02535223a372c223236223a2231633732393661312d306463632d343862632d623132622d363530323734623431363564222c2232375b007a6669626572792fac004062393939ac00ff0a362d613736382d393231343732656139643465227d2c223238d90017b03239223a2232222c2233300900f0083032362d31322d32345432333a33353a32332e3232335a20001f3120000860227d7d7d7d5d
28	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323226	c0e96005-d8ea-4dac-99a0-51e346d6ddd4	f	,79,	151	\\xf3555b7b2274797065223a37392c226b6579223a342c226964223a2264386534366631652d656633352d356462622d386631322d346662346266333234623734222c22616374696f6e223a7b226164642d6974656d73223a7b226669656c64223a3138312c221500f01d5b2230316132616136382d633735362d373737642d386639632d316633653264653865656663225d7d7d7d5d
29	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323231	e716e691-40d2-45de-a350-18f1cc70e446	f	,22,	360	\\xf0425b7b2274797065223a32322c226b6579223a332c226964223a2230316132616136382d633735652d373030382d626139632d666231363931346232316561222c22616374696f6e223a7b226372656174650a006076616c7565730a00f0453233223a22736b657463682e747874222c223234223a22746578742f706c61696e222c223235223a382c223236223a2263333364616332372d663466352d346563322d386333632d636265396539626532396334450010375d007a6669626572792fae00ff12623939392d373737362d613736382d393231343732656139643465227d2c223238db0017f0173239223a2233222c223330223a22323032362d31322d32345432333a33353a32332e3233315a20001f3120000860227d7d7d7d5d
30	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323240	01d44c4f-ef70-4fd5-8a18-0e45301d41ce	f	,79,	156	\\xf47f5b7b2274797065223a37392c226b6579223a322c226964223a2262363662313737392d356563362d356135312d623433662d316665303732323063623036222c22616374696f6e223a7b22646f63756d656e742d757064617465223a7b226669656c64223a3135302c22736563726574223a2239633632613464382d393464332d343232652d383030302d30303003006032227d7d7d5d
31	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323246	09b8dcf2-d091-4877-819e-f35e1a4b838d	f	,79,	156	\\xf47f5b7b2274797065223a37392c226b6579223a332c226964223a2234366164316265622d346631352d356637312d616333372d303864366461656363336364222c22616374696f6e223a7b22646f63756d656e742d757064617465223a7b226669656c64223a3135302c22736563726574223a2239633632613464382d393464332d343232652d383030302d30303003006033227d7d7d5d
32	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323251	ceedc813-5081-4550-ada3-6fed60a44299	f	,32,79,	699	\\xf0425b7b2274797065223a33322c226b6579223a312c226964223a2234336363666363362d306330392d353865382d396466622d376534613439363330646330222c22616374696f6e223a7b226372656174650a006076616c7565730a00c03333223a6e756c6c2c2233341000716669626572792f6100f54730316132616136382d623939392d373737362d613736382d393231343732656139643465227d2c223335223a2262343436313030352d623864332d353934612d396531372d653666353963623534396662222c22333670001f377000261f38fe0017f0173339223a2231222c223430223a22323032362d31322d32345432333a33353a32332e3235315a20001f312000095f7d7d7d7d2c8a0137c3646f63756d656e742d7570649301ff026669656c64223a33352c22736563726574540115089a002b37392402f22b32343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d739d01019400533138302c2215001f5b77021260225d7d7d7d5d
33	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323258	6cda58c8-65cd-4a1c-8b4b-f0a17a168133	f	,32,79,	747	\\xf0425b7b2274797065223a33322c226b6579223a322c226964223a2238353438626365342d353766352d353436392d393665652d666232636663663063306433222c22616374696f6e223a7b226372656174650a006076616c7565730a00c03333223a6e756c6c2c2233341000716669626572792f6100fc4730316132616136382d623939392d373737362d613736382d393231343732656139643465227d2c223335223a2265326338343233622d373664622d353338382d393965372d333331346535383230366437222c2233366600f11534336363666363362d306330392d353865382d396466622d37653461343936333064633066001c373a000fa000161f382e0117b03339223a2232222c2234300900f0083032362d31322d32345432333a33353a32332e3235385a20001f312000095f7d7d7d7d2cba0137c3646f63756d656e742d757064c301ff026669656c64223a33352c22736563726574840115089a00233739540213315402f22b32343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b226164642d6974656d739d01019400533138302c2215001f5ba7021260225d7d7d7d5d
34	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323264	9ceb446f-c53f-4a6d-982b-da538c130d7f	f	,42,	372	\\xf0425b7b2274797065223a34322c226b6579223a312c226964223a2262616462333039362d306539662d356166662d393335382d656362633365343964303732222c22616374696f6e223a7b226372656174650a006076616c7565730a00f1053433223a22506170657273222c223434223a31300100402c2234352100716669626572792f7200f43b30316132616136382d623939392d373737362d613736382d393231343732656139643465227d2c223436223a66616c73652c223437223a22617070222c223438223a6e756c6c2c2234390a002535300a0015310a0015320a00009d000fe70014f0173534223a2231222c223535223a22323032362d31322d32345432333a33353a32332e3236345a20001f3620000860227d7d7d7d5d
35	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323269	5a5511ec-8825-411b-bf03-bec58250fd23	f	,57,	588	\\xf0425b7b2274797065223a35372c226b6579223a312c226964223a2261393262316538632d383463382d353161622d383930322d336666346639646239353531222c22616374696f6e223a7b226372656174650a006076616c7565730a00f1063538223a22416c6d616e6163222c223539223a31300100402c2236302200716669626572792f7300f53b30316132616136382d623939392d373737362d613736382d393231343732656139643465227d2c223631223a66616c73652c223632223a22617070222c223633223a6e756c6c2c2236340a0015350a0010366e00e16d792f74696e74223a227465616c4c00f00237223a22646f63756d656e74222c22363828000411005053656372652f00f11538623937306532662d313130612d353263302d386537372d3935376133376263313064364f00143971002537300a001031530008e900f01562616462333039362d306539662d356166662d393335382d6563626333653439643037324e0025373244001f338500154f2c223734bf0117503735223a22c801ff133736223a22323032362d31322d32345432333a33353a32332e3236395a222c22373720000860227d7d7d7d5d
36	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323274	eca25b29-b81d-4da8-bb12-1ae00f04fa1c	f	,57,	155	\\xf08c5b7b2274797065223a35372c226b6579223a312c226964223a2261393262316538632d383463382d353161622d383930322d336666346639646239353531222c22616374696f6e223a7b22646f63756d656e742d757064617465223a7b226669656c64223a37332c22736563726574223a2238623937306532662d313130612d353263302d386537372d393537613337626331306436227d7d7d5d
37	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323284	fe59ab7c-a27d-48bb-86d6-e6d4df231423	f	,22,	359	\\xf0425b7b2274797065223a32322c226b6579223a342c226964223a2230316132616136382d633739332d373038362d386131352d396437383437396533323936222c22616374696f6e223a7b226372656174650a006076616c7565730a00f30d3233223a226372617465732e637376222c223234223a22746578742f1000f02135223a34312c223236223a2231383338333635312d313931612d346565632d383137622d616165646535653533656532440010375c007a6669626572792fad00ff12623939392d373737362d613736382d393231343732656139643465227d2c223238da0017f0173239223a2234222c223330223a22323032362d31322d32345432333a33353a32332e3238345a20001f3120000860227d7d7d7d5d
39	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323337	01a2aa68-c7b8-77f7-89ce-eb75456bf4b8	t	,194,	307	\\xff545b7b2274797065223a3139342c226b6579223a312c226964223a2230316132616136382d633763392d373664352d616539332d383135346131643435323537222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223139354b001771313936223a22310a00f10d37223a22323032362d31322d32345432333a33353a32332e3333375a21001f3821000b203231420010674d002032312c00fa0a48696c6c73696465222c22323231223a7b226669626572792fed00f013623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
40	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323341	01a2aa68-c7b8-77f7-89ce-eb75456bf4b8	t	,189,194,203,	1435	\\xff785b7b2274797065223a3230332c226b6579223a312c226964223a2230316132616136382d633763652d373436622d396134612d613533306437373766643238222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b22323034223a226477617266222c22323035223a6e756c6c2c22323036223a6e756c6c2c223230376f001771323038223a22310a00f00d39223a22323032362d31322d32345432333a33353a32332e3334315a21002f313021000d5131223a31300100547d7d7d7d2c0d013f3138390d0116af326537366264613433650d010e20313991000f580107094b0033313931e9003f313932c8000b3f31393321000d002b01127336010084006044616d736f6e24011130660031322e350d00036900f205342d31312d30325430383a33303a30302e3030305201cf32223a7b226669626572792f2602176f7d2c223231343b0009f209392d373664352d616539332d3831353461316434353235373b005135223a2267be00703136223a226e6fad002f3230510006f00d623939392d373737362d613736382d39323134373265613964346522e9010fea013ac3646f63756d656e742d7570640003f21e6669656c64223a3231332c22736563726574223a2239633632613439622d393464332d343232652d383030302d800201020010319e000686022f39348602080f320106089303816164642d6974656d8c0305960033392c2215001f5be60308078e021f5d3301031f322a040eaf326636336235653137381d032f084b00021d0311320a0003b4020f0604050f1d0315004d00021d0330536c6fcc03011b0304ad0415320b0017310b001634160001a3020144000fa3022f607d7d7d7d7d5d
41	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323358	b56275ab-b915-4ab1-96d0-690c4c3e0fbe	t	,10,	228	\\xf0425b7b2274797065223a31302c226b6579223a332c226964223a2230316132616136382d633765332d373535622d393537372d663461353864336561313339222c22616374696f6e223a7b226372656174650a006076616c7565730a00ff003131223a2253746f7265222c223132570017603133223a22333500f00d34223a22323032362d31322d32345432333a33353a32332e3335385a20001f3520000860227d7d7d7d5d
42	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323374	01a2aa68-c7e7-77d4-b0f7-ba43ebb5affa	t	,222,	631	\\xff545b7b2274797065223a3232322c226b6579223a312c226964223a2230316132616136382d633765652d373438622d616632642d333135643235343662393737222c22616374696f6e223a7b22637265617465223a7b2276616c756573223a7b223232334b001771323234223a22310a00f10d35223a22323032362d31322d32345432333a33353a32332e3337345a21001f3621000d1037c4002130372d009138223a224561726c790e0010393b00202e350c00da3330223a7b226669626572792ff700f00e623939392d373737362d613736382d393231343732656139643465227d01001e2c3c011f323c010f9f6566653061626335653c012f084b00023c011032d4000f3c013512314e00003c01104cd901006500003b0120343066000f3a0124607d7d7d7d7d5d
43	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323389	d2023a25-9f56-4b23-9c98-765faa1e0d36	f	,79,	633	\\xf0425b7b2274797065223a37392c226b6579223a352c226964223a2238303663663331392d333965352d353336612d383236392d653064623764636539303763222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017f0173831223a2235222c223832223a22323032362d31322d32345432333a33353a32332e3338395a20001f3320000cf00734223a22436865727279222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0016310b0016320b00066e0016346e0016346e0016346e0016346e0016346e0016346e0016356300963532223a332c2231356000163560001635550016354a001636ad00613636223a35300100502c223137389d01716669626572792fee01f11030316132616136382d626135392d373435652d616634612d396330313235651e0050227d2c22319d01034e012f3833460007f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
44	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323422	the harvest	f	,79,	189	\\xf0425b7b2274797065223a37392c226b6579223a312c226964223a2232343135616662322d363039312d356239642d393137632d643039636138306338393166222c22616374696f6e223a7b227570646174650a006076616c7565730a002038334a00ff1a3032362d31322d32345432333a33353a32332e3432325a222c22313532223a387d2c226265666f726533000a35323538330060337d7d7d7d5d
45	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323436	0405ac28-b7e3-40a6-bce0-d735ae6d601f	f	,22,79,85,97,103,	2145	\\xf0485b7b2274797065223a37392c226b6579223a342c226964223a2264386534366631652d656633352d356462622d386631322d346662346266333234623734222c22616374696f6e223a7b2272656d6f76652d6974656d731000c36669656c64223a3136322c221500ff1d5b2264643435633961662d303866312d353231312d383661312d656435303334383135623835225d7d7d7d2c99005000eb00049900ff1535623237663366632d323636342d353866392d623930632d6237336436643533343935669900552738313201fa1530316132616136382d633735362d373737642d386639632d3166336532646538656566639900233835cb0100790100cb01f32936326561336362662d356337632d356635652d623834362d613136323535326164656236222c22616374696f6e223a7b2272656d6f76652db60106cb0127353999000f21021209cb01233937990000e0000099000f0e02120f6402121f3399002a0ffd022f6064656c6574652c01516265666f720a002f3830470317503831223a225003ff133832223a22323032362d31322d32345432333a33353a32302e3034345a222c22383320000251332e3232362000f00734223a224d65646c6172222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0000b00030302e329f013631343218000670001634700016347000163470001634700016347000163470002535315800963532223a332c223135550016354a002035387a01716669626572792fbe040ff30212567d2c223136d400613636223a343001004d2c2231375400058a03f107626135392d373435652d616634612d39633031323565a80301540000c40103750100af010a9a0006460030393939d003f006362d613736382d393231343732656139643465227d010005030533313033390304d2030fae04120839030fa002012031302c020f4b00143031303579020054022030360a000fa302011130a3023f31303721000502c402b0313038223a22436c65667450002c363524010f5b0412016a011c373b000f5f01202b32325e010544000f7305090f5e010dc03233223a2262696c6c2e7478e70010326d01f006746578742f706c61696e222c223235223a372c22324f015031633732390907f00c306463632d343862632d623132622d36353032373462343136356433000ff00024302c223273010fd90014203239c00140222c2233c2040e8d0460332e3232335a20000006040f20000560227d7d7d7d5d
46	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323450	7d2b5960-93db-49d8-a9a7-b3ddb33ca0b6	f	,79,97,	597	\\xf0485b7b2274797065223a39372c226b6579223a322c226964223a2230646163396136652d626633612d353737372d626661352d663934303362643132376232222c22616374696f6e223a7b2272656d6f76652d6974656d731000c36669656c64223a3136332c221500f41d5b2232343135616662322d363039312d356239642d393137632d643039636138306338393166225d7d7d7d2c99002337399900133199000f4300120f99001200eb000499000fef00120999000f32012f6064656c6574652c01516265666f720a002f39387c0117503939223a228501303130300a00f1083032362d31322d32345432333a33353a31392e3939375a21001f312100016232302e3031332100a032223a2242756d626c6530002038369700726669626572792f1002f01b316132616136382d623939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
47	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323456	8dd603c9-bec7-4c76-b7b5-79aad164a655	f	,79,	621	\\xf0425b7b2274797065223a37392c226b6579223a362c226964223a2234373864363637312d396538382d356332612d393536642d613534616132616531346165222c22616374696f6e223a7b226372656174650a006076616c7565730a002f38304a0017f0173831223a2236222c223832223a22323032362d31322d32345432333a33353a32332e3435365a20001f3320000cf00634223a22526f77616e222c22313333223a6e756c6c0b0016340b0016350b0016360b0016370b0016380b0015390b002634300b0016310b0016320b00066e0016346e0016346e0016346e0016346e0016346e0016346e0016356300963532223a332c223135550016354a0016353f001636a200613636223a36300100502c223137389101716669626572792fe201f11030316132616136382d626135392d373435652d616634612d396330313235651e0050227d2c223191010343012f3833460007f0123939392d373737362d613736382d393231343732656139643465227d7d7d7d7d5d
\.


COPY public.connectors (id, url, manifest) FROM stdin;
00000000-0000-0000-0000-000000000001	ngBucbXVvU39GnxtmpyPk1o+8YEOLv9SKpXkwHy8O8D2v/aU0VOH8awK	{"name":"CSV","version":"0.1.0","description":"A CSV, TSV or xlsx file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000002	k2oBJSMjd6eBtUV2IKZ2D2I6/9Yq3fCDoQXTBYvXV/cy0/1wCvESxUoY	{"name":"JSON","version":"0.1.0","description":"A JSON or JSON Lines file","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The file's URL","optional":true},{"id":"file","type":"file","title":"Or a file","optional":true},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000003	U17tfu5SpM0qRhASZrhtgWjqbU7geR6bDhn99KZdT4oauLrag2lp6g99	{"name":"REST","version":"0.1.0","description":"The pages of a JSON API","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"text","title":"The URL, which may hold {pageNumber}, {perPage}, {offset} or {cursor}","optional":false},{"id":"headers","type":"password","title":"Headers to send, such as \\"Authorization: Bearer …\\"","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
00000000-0000-0000-0000-000000000004	+o0ZpVuGZOTZQ6xOOF0jBW/qVsp2x9xuotpNCoPv2ZR00hSY6QkWfjuo	{"name":"SQL","version":"0.1.0","description":"Tables or a query, of PostgreSQL or SQLite","authentication":[{"id":"location","name":"Where the data is","fields":[{"id":"url","type":"password","title":"A PostgreSQL URL: postgres://user:password@host/database","optional":true},{"id":"file","type":"file","title":"Or a SQLite file","optional":true}]}],"responsibleFor":{"dataSynchronization":true},"builtIn":true}
01a2aa68-c78f-768b-966b-4e7c9aa8009f	iBWuBWhLYXNeFU9mqDzQDBIpDp6WRp8LVhASw4maF7z1GWToO4rruv7FFAGpWM5soAaRiLyRQnX9zoTlnoxHYw==	{"name":"Nursery","version":"1","description":"Saplings and who grows them","authentication":[{"id":"token","name":"Token","fields":[{"id":"token","type":"password"}]}],"responsibleFor":{"dataSynchronization":true},"sources":[]}
\.


COPY public.documents (secret, field_key, holder_id, author_id, modified_at, has_lost_holder, version, size, syntax, content) FROM stdin;
9c62a4d8-94d3-422e-8000-000000000001	150	2415afb2-6091-5b9d-917c-d09ca80c891f	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f	33a8b7d69051ca20602f801b61ad699f	32	md	Prune in *February*\n\n* [x] mulch
9c62a4d8-94d3-422e-8000-000000000004	150	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f	0ce2d080bb2f4cf2559f1fcdac09d8b7	18	md	Felled by the gale
9c62a4d8-94d3-422e-8000-000000000002	150	b66b1779-5ec6-5a51-b43f-1fe07220cb06	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323240	f	733e82b0d1076a5e294f9939b9bb905b	92	html	<p>Tie it as in the <a href="/api/files/c33dac27-f4f5-4ec2-8c3c-cbe9e9be29c4">sketch</a></p>
9c62a4d8-94d3-422e-8000-000000000003	150	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323246	f	e268ba12a24fc5427a956eb72aec8cad	123	json	{"doc":{"type":"doc","content":[{"type":"paragraph","content":[{"type":"text","text":"Wasps came early"}]}]},"comments":[]}
b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	\N	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323251	f	e027097da106d41c357f3fdf14da74bb	11	md	Any canker?
e2c8423b-76db-5388-99e7-3314e58206d7	\N	\N	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323258	f	9b1ea714376c1b502db3445e12eff67d	4	md	None
8b970e2f-110a-52c0-8e77-957a37bc10d6	\N	\N	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323274	f	7114e8255b334969802009d1be700822	13	md	# Frost dates
9c62a49b-94d3-422e-8000-000000000001	213	01a2aa68-c7ce-746b-9a4a-a52e76bda43e	01a2aa68-b999-7776-a768-921472ea9d4e	1798155323341	f	15cf6ea3d7ef2977a5fcb52e9298bef5	19	md	Stake it **firmly**
\.


COPY public.embedded_files (document, file, author_id) FROM stdin;
9c62a4d8-94d3-422e-8000-000000000002	c33dac27-f4f5-4ec2-8c3c-cbe9e9be29c4	01a2aa68-b999-7776-a768-921472ea9d4e
\.


COPY public.grants (subject, type_key, entity_key, level, space, entity_id) FROM stdin;
01a2aa68-bb62-733b-a2eb-30ebfebcaa2b	79	0	editor		\N
00000000-0000-0000-0000-000000000000	0	0	viewer	Orchard	\N
01a2aa68-bb5a-769b-b696-a9467b744f2d	79	2	viewer		b66b1779-5ec6-5a51-b43f-1fe07220cb06
\.


COPY public.group_members (user_id, group_id) FROM stdin;
01a2aa68-bb56-73fd-a5f4-ab8db1f5275c	01a2aa68-bb62-733b-a2eb-30ebfebcaa2b
\.


COPY public.history (id, action, type_key, entity_id, entity_key, author_id, created_at, is_integration) FROM stdin;
16777216	1	1	01a2aa68-b999-7776-a768-921472ea9d4e	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319705	f
33554432	1	167	01a2aa68-ba59-745e-af4a-9c0125e1a2aa	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319897	f
33554433	1	167	01a2aa68-ba59-745e-af4a-9c029b335edc	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319897	f
33554434	1	167	01a2aa68-ba59-745e-af4a-9c0332196a77	3	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319897	f
33554435	1	10	01a2aa68-ba99-728a-9291-2e9840b5a100	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319897	f
50331648	1	115	98ed30f0-88ad-5cea-bd83-454d7c4610f3	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319972	f
67108864	1	115	4d2f16e7-c10c-53eb-aa43-6da467782122	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319975	f
83886080	1	124	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319978	f
100663296	1	124	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319981	f
117440512	1	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319983	f
134217728	1	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319987	f
150994944	1	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319989	f
167772160	1	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319994	f
184549376	1	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155319997	f
201326592	1	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320000	f
218103808	1	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320004	f
234881024	1	109	163495d4-b0b1-5d32-bf97-51298220f3cb	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320007	f
251658240	1	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658241	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658242	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658243	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658244	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658246	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658247	2	91	1c202b90-abdc-519c-b51f-095f98a06d76	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658248	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658249	4	97	0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
251658250	2	103	190c4592-5285-5550-a6fb-78ca5b2d5f62	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320013	f
268435456	1	79	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320034	f
268435457	4	85	d71d44b5-50b0-5db3-a556-231e0caf1e2e	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320034	f
285212672	1	79	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	3	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320040	f
301989888	1	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f
301989889	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f
301989890	4	79	d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	4	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f
301989892	4	85	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f
301989893	4	97	dd45c9af-08f1-5211-86a1-ed5034815b85	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f
301989894	2	103	5b27f3fc-2664-58f9-b90c-b73d6d53495f	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320044	f
318767104	1	1	01a2aa68-baf3-779d-858a-d50b2e8ebed4	2	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320051	f
335544320	1	1	01a2aa68-bb56-73fd-a5f4-ab8db1f5275c	3	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320150	f
352321536	1	1	01a2aa68-bb5a-769b-b696-a9467b744f2d	4	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320154	f
369098752	1	1	01a2aa68-bb5e-773a-8149-04a8aa1f8df3	5	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320158	f
385875968	4	79	2415afb2-6091-5b9d-917c-d09ca80c891f	1	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320175	f
402653184	2	1	01a2aa68-bb5e-773a-8149-04a8aa1f8df3	5	01a2aa68-b999-7776-a768-921472ea9d4e	1798155320202	f
\.


COPY public.idempotency_keys (user_id, key, created_at, request_hash, answer) FROM stdin;
\.


COPY public.log_marks (name, sequence) FROM stdin;
pruned	0
history	24
search	47
\.


COPY public.members (user_id, role, password_hash) FROM stdin;
01a2aa68-baf3-779d-858a-d50b2e8ebed4	admin	\N
01a2aa68-bb56-73fd-a5f4-ab8db1f5275c	member	$argon2id$v=19$m=19456,t=2,p=1$IlafcHmDy7eg2mqW8c5HtQ$q71955xxys3PGP/gpytYhTCdTZmcNu31iGt7c9H0i80
01a2aa68-bb5a-769b-b696-a9467b744f2d	guest	\N
01a2aa68-bb5e-773a-8149-04a8aa1f8df3	member	\N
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
m0001_first	1798155319
\.


COPY public.search_entries (id, type_key, entity_key, title_length, length, terms, excerpt) FROM stdin;
2	1	1	5	20	k1 h8c6976e5b5410415 tadmin wadmin wlocalhost	admin@localhost\n
3	1	2	5	22	k1 h4c1029697ee35871 towner wowner wexample wcom	owner@example.com\n
20	85	1	4	4	k85 h6bdb262b0201799a teast weast	
21	85	2	4	4	k85 h76a796208b71779c twest wwest	
22	91	1	5	5	k91 h33a28bc4f5826ca7 tbrass wbrass	
23	97	1	5	5	k97 h162094c4d87101ff tmason wmason	
25	103	1	4	4	k103 heaeeef0170ecaecb twhip wwhip	
28	1	3	6	24	k1 hcb031aec545216dd tpicker wpicker wexample wcom	picker@example.com\n
29	1	4	7	26	k1 h5f14f9e6d80f802a tvisitor wvisitor wexample wcom	visitor@example.com\n
30	1	5	6	24	k1 h2a36430635e75054 tformer wformer wexample wcom	former@example.com\n
31	57	1	7	18	k57 h409e0a333bd76871 talmanac walmanac wfrost wdates	Frost dates\n
36	189	1	6	27	k189 hc1063a18377deb73 tdamson wdamson ws1 wg1 wno wstake wit wfirmly	s1\ng1\nno\nStake it firmly\n
37	189	2	4	10	k189 h4138b6e39ba6f409 tsloe wsloe ws2 wg2 wno	s2\ng2\nno\n
38	194	1	8	10	k194 hdaf7c2f52f94c599 thillside whillside wg1	g1\n
41	222	1	5	8	k222 hf408830bcc7fab37 tearly wearly w007	007\n
42	222	2	4	7	k222 h089001a35679a33e tlate wlate w012	012\n
44	79	1	6	131	k79 h4f67642c07d4c8a3 tquince wquince wdablik wexample wcom whttps wa w1 wb w2 wold weq wprune win wfebruary wmulch wany wcanker wnone	Ďáblík "🍐"\n\t\\\nquince@example.com\nhttps://example.com/quince?a=1&b=2\n<b>old</b>\nÉq-1\nPrune in February\n\nmulch\nAny canker?\nNone\n
45	79	2	4	27	k79 h97cfbe87531abe0c tpear wpear wtie wit was win wthe wsketch	Tie it as in the sketch\n
46	79	3	4	20	k79 h0467255695084cc1 tplum wplum wwasps wcame wearly	Wasps came early\n
47	79	5	6	6	k79 h2daf0e6c79009f92 tcherry wcherry	
48	79	6	5	5	k79 h4ce5019f09edebc7 trowan wrowan	
\.


COPY public.search_progress (id, version, busy_until, types) FROM stdin;
1	11	0	{"1":{"fields":[2,3],"scan_below":null},"57":{"fields":[58,70,73],"scan_below":null},"79":{"fields":[84,133,134,135,138,151,150,180],"scan_below":null},"85":{"fields":[90],"scan_below":null},"91":{"fields":[96],"scan_below":null},"97":{"fields":[102],"scan_below":null},"103":{"fields":[108],"scan_below":null},"189":{"fields":[200,199,215,216,213],"scan_below":null},"194":{"fields":[218,217],"scan_below":null},"222":{"fields":[228,227],"scan_below":null}}
\.


COPY public.sessions (id, user_id, expires_at) FROM stdin;
\.


COPY public.sync_events (id, sync_id, received_at, request) FROM stdin;
\.


COPY public.sync_items (type_key, source_id, entity_id, digest, seen, is_removed) FROM stdin;
194	g1	01a2aa68-c7c9-76d5-ae93-8154a1d45257	-8913046303813247502	1	f
189	s1	01a2aa68-c7ce-746b-9a4a-a52e76bda43e	3879782601604228690	1	f
189	s2	01a2aa68-c7ce-746b-9a4a-a52f63b5e178	-125913257054221903	1	f
222	007	01a2aa68-c7ee-748b-af2d-315d2546b977	-48878018667769058	1	f
222	012	01a2aa68-c7ee-748b-af2d-315efe0abc5e	3341827972521781099	1	f
\.


COPY public.sync_keys (field_key, entity_id, key, is_stale) FROM stdin;
212	01a2aa68-c7ce-746b-9a4a-a530d777fd28	dwarf	f
214	01a2aa68-c7ce-746b-9a4a-a52e76bda43e	g1	f
214	01a2aa68-c7ce-746b-9a4a-a52f63b5e178	g2	f
\.


COPY public.sync_leases (subject, number, expires_at) FROM stdin;
01a2aa68-c797-7634-8d5b-e5442cbefeee	2	0
01a2aa68-c79b-7402-8b27-223bdc83d783	2	0
01a2aa68-c7da-7340-954e-67fc41cd0afd	2	0
\.


COPY public.sync_runs (id, sync_id, state, is_full, is_forced, attempts, started_at, finished_at, error, progress) FROM stdin;
01a2aa68-c7b8-77f7-89ce-eb75456bf4b8	01a2aa68-c79b-7402-8b27-223bdc83d783	succeeded	f	f	1	1798155323320	1798155323348	\N	{"types":{"sapling":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0},"grower":{"fetched":1,"created":1,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
01a2aa68-c7e7-77d4-b0f7-ba43ebb5affa	01a2aa68-c7da-7340-954e-67fc41cd0afd	succeeded	f	f	1	1798155323367	1798155323377	\N	{"types":{"rows":{"fetched":2,"created":2,"updated":0,"unchanged":0,"removed":0,"skipped":0}},"warnings":[],"further_warnings":0,"is_incomplete":false}
\.


COPY public.syncs (id, account_id, owner_id, space, types, filter, interval_millis, keep_unsynced, next_run_at, fingerprint, revision, synced_at, webhook, workspace_id, last_event_error) FROM stdin;
01a2aa68-c79b-7402-8b27-223bdc83d783	01a2aa68-c797-7634-8d5b-e5442cbefeee	01a2aa68-b999-7776-a768-921472ea9d4e	Nursery	\N	{}	\N	f	\N	d7862afa74644b71eb3bad4f5c8aa0bc8045d9fc9dbaf6cf2a8f69f4e7ebd17f	1	1798155323320	\N	\N	\N
01a2aa68-c7da-7340-954e-67fc41cd0afd	01a2aa68-c7d5-75d8-aad1-3d5d8191ff61	01a2aa68-b999-7776-a768-921472ea9d4e	Store	\N	{"key":"Lot"}	30000	f	1798155353377	44439127ccb521a62b7640c6ead5c94f35151a4ca666c0ca3baab8b1a0489398	1	1798155323367	\N	\N	\N
\.


COPY public.t1 (key, id, f2, f3, f4, f5, f8, f9, f78) FROM stdin;
1	01a2aa68-b999-7776-a768-921472ea9d4e	Admin	admin@localhost	t	t	2026-12-24 23:35:19.705+00	2026-12-24 23:35:19.705+00	1
2	01a2aa68-baf3-779d-858a-d50b2e8ebed4	owner	owner@example.com	t	t	2026-12-24 23:35:20.051+00	2026-12-24 23:35:20.051+00	1
3	01a2aa68-bb56-73fd-a5f4-ab8db1f5275c	picker	picker@example.com	t	f	2026-12-24 23:35:20.15+00	2026-12-24 23:35:20.15+00	1
4	01a2aa68-bb5a-769b-b696-a9467b744f2d	visitor	visitor@example.com	t	f	2026-12-24 23:35:20.154+00	2026-12-24 23:35:20.154+00	1
5	01a2aa68-bb5e-773a-8149-04a8aa1f8df3	former	former@example.com	f	f	2026-12-24 23:35:20.158+00	2026-12-24 23:35:20.202+00	1
\.


COPY public.t10 (key, id, f11, f14, f15) FROM stdin;
1	01a2aa68-ba99-728a-9291-2e9840b5a100	Orchard	2026-12-24 23:35:19.897+00	2026-12-24 23:35:19.897+00
2	01a2aa68-c7b0-777e-ac2c-79e56ac37d11	Nursery	2026-12-24 23:35:23.297+00	2026-12-24 23:35:23.297+00
3	01a2aa68-c7e3-755b-9577-f4a58d3ea139	Store	2026-12-24 23:35:23.358+00	2026-12-24 23:35:23.358+00
\.


COPY public.t103 (key, id, f106, f107, f108, f165, f187) FROM stdin;
1	190c4592-5285-5550-a6fb-78ca5b2d5f62	2026-12-24 23:35:20+00	2026-12-24 23:35:20.013+00	Whip	1	1
\.


COPY public.t115 (key, id, f118, f119, f120, f121, f122, f123) FROM stdin;
1	98ed30f0-88ad-5cea-bd83-454d7c4610f3	2026-12-24 23:35:19.972+00	2026-12-24 23:35:19.972+00	Loam	\N	\N	1000000
2	4d2f16e7-c10c-53eb-aa43-6da467782122	2026-12-24 23:35:19.975+00	2026-12-24 23:35:19.975+00	Clay	\N	\N	2000000
\.


COPY public.t124 (key, id, f127, f128, f129, f130, f131, f132) FROM stdin;
1	8a1ddbc2-9fff-503f-bc32-e6daa7b6e3db	2026-12-24 23:35:19.978+00	2026-12-24 23:35:19.978+00	Jam	\N	\N	1000000
2	0a8f19b3-87c5-541e-8546-fb8e6d9c35eb	2026-12-24 23:35:19.981+00	2026-12-24 23:35:19.981+00	Cider	\N	\N	2000000
\.


COPY public.t16 (key, id, f17, f20, f21) FROM stdin;
\.


COPY public.t167 (key, id, f168, f169, f170, f171, f172, f175, f176, f177) FROM stdin;
1	01a2aa68-ba59-745e-af4a-9c0125e1a2aa	To Do	\N	\N	f	Not started	2026-12-24 23:35:19.897+00	2026-12-24 23:35:19.897+00	1000000
2	01a2aa68-ba59-745e-af4a-9c029b335edc	In Progress	\N	\N	f	Started	2026-12-24 23:35:19.897+00	2026-12-24 23:35:19.897+00	2000000
3	01a2aa68-ba59-745e-af4a-9c0332196a77	Done	\N	\N	t	Finished	2026-12-24 23:35:19.897+00	2026-12-24 23:35:19.897+00	3000000
\.


COPY public.t189 (key, id, f192, f193, f199, f200, f201, f202, f212, f214, f215, f216, f220) FROM stdin;
1	01a2aa68-c7ce-746b-9a4a-a52e76bda43e	2026-12-24 23:35:23.341+00	2026-12-24 23:35:23.341+00	s1	Damson	12.5	2024-11-02 08:30:00+00	1	1	g1	no	1
2	01a2aa68-c7ce-746b-9a4a-a52f63b5e178	2026-12-24 23:35:23.341+00	2026-12-24 23:35:23.341+00	s2	Sloe	\N	\N	\N	\N	g2	no	1
\.


COPY public.t194 (key, id, f197, f198, f217, f218, f221) FROM stdin;
1	01a2aa68-c7c9-76d5-ae93-8154a1d45257	2026-12-24 23:35:23.337+00	2026-12-24 23:35:23.341+00	g1	Hillside	1
\.


COPY public.t203 (key, id, f204, f205, f206, f209, f210, f211) FROM stdin;
1	01a2aa68-c7ce-746b-9a4a-a530d777fd28	dwarf	\N	\N	2026-12-24 23:35:23.341+00	2026-12-24 23:35:23.341+00	1000000
\.


COPY public.t22 (key, id, f23, f24, f25, f26, f27, f30, f31) FROM stdin;
1	01a2aa68-c74a-72dc-bef9-912591ca01f2	blossom.png	image/png	256	b1f3c0d0-605e-4d66-be9f-6ea04d2c8ea3	1	2026-12-24 23:35:23.211+00	2026-12-24 23:35:23.211+00
3	01a2aa68-c75e-7008-ba9c-fb16914b21ea	sketch.txt	text/plain	8	c33dac27-f4f5-4ec2-8c3c-cbe9e9be29c4	1	2026-12-24 23:35:23.231+00	2026-12-24 23:35:23.231+00
4	01a2aa68-c793-7086-8a15-9d78479e3296	crates.csv	text/csv	41	18383651-191a-4eec-817b-aaede5e53ee2	1	2026-12-24 23:35:23.284+00	2026-12-24 23:35:23.284+00
\.


COPY public.t222 (key, id, f225, f226, f227, f228, f229, f230) FROM stdin;
1	01a2aa68-c7ee-748b-af2d-315d2546b977	2026-12-24 23:35:23.374+00	2026-12-24 23:35:23.374+00	007	Early	2.5	1
2	01a2aa68-c7ee-748b-af2d-315efe0abc5e	2026-12-24 23:35:23.374+00	2026-12-24 23:35:23.374+00	012	Late	40	1
\.


COPY public.t32 (key, id, f33, f34, f35, f36, f37, f40, f41) FROM stdin;
1	43ccfcc6-0c09-58e8-9dfb-7e4a49630dc0	\N	1	b4461005-b8d3-594a-9e17-e6f59cb549fb	\N	1	2026-12-24 23:35:23.251+00	2026-12-24 23:35:23.251+00
2	8548bce4-57f5-5469-96ee-fb2cfcf0c0d3	\N	1	e2c8423b-76db-5388-99e7-3314e58206d7	1	1	2026-12-24 23:35:23.258+00	2026-12-24 23:35:23.258+00
\.


COPY public.t42 (key, id, f43, f44, f45, f46, f47, f48, f49, f50, f51, f52, f55, f56) FROM stdin;
1	badb3096-0e9f-5aff-9358-ecbc3e49d072	Papers	1000000	1	f	app	\N	\N	\N	\N	\N	2026-12-24 23:35:23.264+00	2026-12-24 23:35:23.264+00
\.


COPY public.t57 (key, id, f58, f59, f60, f61, f62, f63, f64, f65, f66, f67, f68, f69, f70, f71, f72, f73, f76, f77) FROM stdin;
1	a92b1e8c-84c8-51ab-8902-3ff4f9db9551	Almanac	1000000	1	f	app	\N	\N	\N	{"my/tint":"teal"}	document	{"documentSecret":"8b970e2f-110a-52c0-8e77-957a37bc10d6"}	\N	\N	1	\N	8b970e2f-110a-52c0-8e77-957a37bc10d6	2026-12-24 23:35:23.269+00	2026-12-24 23:35:23.274+00
\.


COPY public.t79 (key, id, f82, f83, f84, f133, f134, f135, f136, f137, f138, f139, f140, f141, f142, f143, f144, f145, f146, f147, f148, f149, f151, f152, f154, f156, f158, f160, f166, f178, f182, f183) FROM stdin;
2	b66b1779-5ec6-5a51-b43f-1fe07220cb06	2026-12-24 23:35:20.034+00	2026-12-24 23:35:23.24+00	Pear	\N	\N	\N	\N	\N	\N	\N	\N	9.5	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	1	1	\N	2000000	1	\N	1
3	46ad1beb-4f15-5f71-ac37-08d6daecc3cd	2026-12-24 23:35:20.04+00	2026-12-24 23:35:23.246+00	Plum	\N	\N	\N	\N	\N	\N	\N	\N	-10	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	3000000	1	\N	1
5	806cf319-39e5-536a-8269-e0db7dce907c	2026-12-24 23:35:23.389+00	2026-12-24 23:35:23.389+00	Cherry	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	5000000	1	\N	1
1	2415afb2-6091-5b9d-917c-d09ca80c891f	2020-02-29 12:00:00+00	2026-12-24 23:35:23.45+00	Quince	Ďáblík "🍐"\n\t\\	quince@example.com	https://example.com/quince?a=1&b=2	:pear:	#c9b037	<b>old</b>	-9007199254740993	7	12345678901234567890.00000045	t	0987-03-04	2024-05-06 07:08:09.123+00	{"start":"2024-09-20","end":"2024-10-15"}	{"start":"2024-04-01T05:00:00.000Z","end":"2024-04-02T19:30:00.000Z"}	{"fullAddress":"Behind the barn","latitude":50.5,"longitude":-3.25}	0a0b0c0d-0000-4000-8000-00000000000f	{"a":[1,2.5,null],"b":{"c":"d"}}	Éq-1	8	1	\N	1	1	1000000	2	:deciduous_tree:	1
6	478d6671-9e88-5c2a-956d-a54aa2ae14ae	2026-12-24 23:35:23.456+00	2026-12-24 23:35:23.456+00	Rowan	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	3	\N	\N	\N	\N	6000000	1	\N	1
\.


COPY public.t85 (key, id, f88, f89, f90, f184) FROM stdin;
1	d71d44b5-50b0-5db3-a556-231e0caf1e2e	2026-12-24 23:35:19.983+00	2026-12-24 23:35:20.034+00	East	1
2	62ea3cbf-5c7c-5f5e-b846-a162552adeb6	2026-12-24 23:35:19.987+00	2026-12-24 23:35:23.436+00	West	1
\.


COPY public.t91 (key, id, f94, f95, f96, f185) FROM stdin;
1	1c202b90-abdc-519c-b51f-095f98a06d76	2026-12-24 23:35:19.989+00	2026-12-24 23:35:20.013+00	Brass	1
\.


COPY public.t97 (key, id, f100, f101, f102, f186) FROM stdin;
1	dd45c9af-08f1-5211-86a1-ed5034815b85	2026-12-24 23:35:19.994+00	2026-12-24 23:35:23.436+00	Mason	1
\.


COPY public.tokens (id, user_id, hash, prefix, name, created_at, last_used_at, expires_at, is_read_only) FROM stdin;
01a2aa68-bb77-7282-9c33-36fe0dd96c2b	01a2aa68-baf3-779d-858a-d50b2e8ebed4	f083cad03adfa62ec4eeb8a790bf124403e79e97ba1372d4fa71ef6bc6bdfbda	ramie_28ae	\N	1798155320182	\N	\N	f
01a2aa68-bb7b-7446-b64e-02f708bfc554	01a2aa68-bb56-73fd-a5f4-ab8db1f5275c	1b8003d7c5438aed8f35507c20856d34921bdbf60de93e3fc644c182253f1a8d	ramie_6b3a	\N	1798155320186	\N	\N	f
01a2aa68-bb7e-77ae-9a16-c60a28ce8220	01a2aa68-bb56-73fd-a5f4-ab8db1f5275c	7ed7ce9c220de1b666dc28c3dab30b9d47d71aa7cb9b67977e5f91f491029a03	ramie_af27	Reports	1798155320189	\N	221845392000000	t
01a2aa68-bb80-72a4-bec6-034fc9ebd17c	01a2aa68-bb5a-769b-b696-a9467b744f2d	56fe379a18dd299da7b4d6022b91b9b805860e7b8fa5f250015f1b96894dd8ee	ramie_7e20	\N	1798155320192	\N	\N	f
01a2aa68-bb82-76ce-92ff-3b6d93777f7a	01a2aa68-bb5a-769b-b696-a9467b744f2d	c1482f289833f7904935bc6299919ab51772a62cd6b5b0d45f0f9ca31e47939b	ramie_a139	\N	1798155320194	\N	1798155323193	f
01a2aa68-bb87-77f5-b3f3-0b5eb38a9b61	01a2aa68-bb5e-773a-8149-04a8aa1f8df3	a96e6b012d2a70e19899d3cac94110970fca03c7a1983e2a4e0c9f5f85ea927e	ramie_b564	\N	1798155320198	\N	\N	f
\.


COPY public.trash (entity_id, type_key, sequence, remains) FROM stdin;
01a2aa68-c756-777d-8f9c-1f3e2de8eefc	22	45	{"type_key":22,"key":2,"id":"01a2aa68-c756-777d-8f9c-1f3e2de8eefc","values":{"23":"bill.txt","24":"text/plain","25":7,"26":"1c7296a1-0dcc-48bc-b12b-650274b4165d","27":{"fibery/id":"01a2aa68-b999-7776-a768-921472ea9d4e"},"28":"01a2aa68-c756-777d-8f9c-1f3e2de8eefc","29":"2","30":"2026-12-24T23:35:23.223Z","31":"2026-12-24T23:35:23.223Z"},"links":{"items":{},"referrers":{"181":["d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"]}}}
5b27f3fc-2664-58f9-b90c-b73d6d53495f	103	45	{"type_key":103,"key":2,"id":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","values":{"104":"5b27f3fc-2664-58f9-b90c-b73d6d53495f","105":"2","106":"2026-12-24T23:35:20.004Z","107":"2026-12-24T23:35:20.044Z","108":"Cleft","165":{"fibery/id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74"},"187":{"fibery/id":"01a2aa68-b999-7776-a768-921472ea9d4e"}},"links":{"items":{},"referrers":{}}}
d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74	79	45	{"type_key":79,"key":4,"id":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","values":{"80":"d8e46f1e-ef35-5dbb-8f12-4fb4bf324b74","81":"4","82":"2026-12-24T23:35:20.044Z","83":"2026-12-24T23:35:23.226Z","84":"Medlar","133":null,"134":null,"135":null,"136":null,"137":null,"138":null,"139":null,"140":null,"141":"0.25","142":null,"143":null,"144":null,"145":null,"146":null,"147":null,"148":null,"149":null,"151":null,"152":3,"154":null,"156":null,"158":{"fibery/id":"62ea3cbf-5c7c-5f5e-b846-a162552adeb6"},"160":null,"166":4000000,"178":{"fibery/id":"01a2aa68-ba59-745e-af4a-9c0125e1a2aa"},"182":null,"183":{"fibery/id":"01a2aa68-b999-7776-a768-921472ea9d4e"}},"links":{"items":{"155":[],"157":[],"162":["dd45c9af-08f1-5211-86a1-ed5034815b85"],"164":["5b27f3fc-2664-58f9-b90c-b73d6d53495f"],"179":[],"180":[],"181":["01a2aa68-c756-777d-8f9c-1f3e2de8eefc"]},"referrers":{"156":[]}}}
0dac9a6e-bf3a-5777-bfa5-f9403bd127b2	97	46	{"type_key":97,"key":2,"id":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","values":{"98":"0dac9a6e-bf3a-5777-bfa5-f9403bd127b2","99":"2","100":"2026-12-24T23:35:19.997Z","101":"2026-12-24T23:35:20.013Z","102":"Bumble","186":{"fibery/id":"01a2aa68-b999-7776-a768-921472ea9d4e"}},"links":{"items":{"163":["2415afb2-6091-5b9d-917c-d09ca80c891f"]},"referrers":{}}}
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
203	1	1000000
189	2	0
10	3	0
222	2	0
79	6	6000000
\.


COPY public.unheld_files (secret, state, since) FROM stdin;
\.


COPY public.user_groups (id, name) FROM stdin;
01a2aa68-bb62-733b-a2eb-30ebfebcaa2b	Harvest
\.


COPY public.webhooks (id, uid, owner_id, url, selection, state, secrets, revision, replays, replay_since, cursor, backoff, runs, leased_to, leased_until, fence) FROM stdin;
1	3b3bb566-6aab-42e1-abc6-fb4511b63bf8	01a2aa68-b999-7776-a768-921472ea9d4e	http://127.0.0.1:40287/in	{"type_key":79,"kinds":["create"],"fields":[],"with_documents":false}	paused	5gEKEdhtyU6HW1E8r76o4Mat0bScT1TBw3HpPYOF6wrvGYhqdKeV+viagtE0PPo14hLWEt80q95SJ3YhAOK38JeTZOjVmcUN2Y9GINnzhfEFMT96FKn1nBMWelXXh4HTEfBwHQ3/vcVuF50Rqla5dyOJS+Nb/iNDxQbUHGIWP3WtXfQDzbrfZxN3B/3QkSs+AGhtLEF7tSytCINISB3mfG2bgzvEmVrpMT3UhAgp	1	0	\N	43	\N	[{"sequence":43,"started_at":"2026-12-24T23:35:23.411Z","elapsed_millis":0,"status":200,"error":null}]	2d46d624-b2ef-404a-8672-6c210c93821e	0	1
\.


COPY public.workspace (id, schema_version, last_key, secret_key_check) FROM stdin;
01a2aa68-b994-7494-9c62-a44e94d3422e	5	230	cf1dcaa62b8d40a28f621c80c5e2a5cff8a465b17e9acdb781a96978dca8de28
\.


SELECT pg_catalog.setval('public.search_entries_id_seq', 48, true);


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
